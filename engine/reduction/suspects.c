#include "reduction/suspects.h"

#include <stdlib.h>

enum { LINK, LENGTH, FIRST_NODE };

void suspects_clear(struct suspects *suspects)
{
    free(suspects->crowds.items);
    free(suspects->links.items);
    *suspects = (struct suspects){0};
}

void suspects_add(struct suspects *suspects, const struct graph *graph, const node_t *nodes,
                  size_t count)
{
    size_t place = suspects->crowds.count;
    ARRAY_RESERVE(suspects->crowds, place + FIRST_NODE + count);
    uint32_t *crowd = suspects->crowds.items + place;
    crowd[LENGTH] = 0;
    /* A thread that stood at an overflow node may count as standing at an exact one by now. */
    for (size_t i = 0; i < count; i++)
        if (!graph->nodes.items[nodes[i]].is_overflow)
            crowd[FIRST_NODE + crowd[LENGTH]++] = nodes[i];
    if (!crowd[LENGTH]) {
        suspects->is_everybody = true;
        return;
    }
    ARRAY_RESERVE(suspects->links, graph->nodes.count);
    crowd[LINK] = suspects->links.items[crowd[FIRST_NODE]];
    suspects->links.items[crowd[FIRST_NODE]] = (uint32_t)place + 1;
    suspects->crowds.count += FIRST_NODE + crowd[LENGTH];
}

static bool is_present(const uint32_t *crowd, const struct graph *graph, const node_t *nodes,
                       uint32_t thread_limit)
{
    for (uint32_t i = 0; i < crowd[LENGTH]; i++) {
        uint32_t thread = graph->nodes.items[crowd[FIRST_NODE + i]].key.thread;
        if (thread >= thread_limit || nodes[thread] != crowd[FIRST_NODE + i])
            return false;
    }
    return true;
}

bool suspects_match(const struct suspects *suspects, const struct graph *graph, const node_t *nodes,
                    uint32_t thread_limit)
{
    for (uint32_t thread = 0; thread < thread_limit; thread++) {
        node_t node = nodes[thread];
        for (uint32_t link = node < suspects->links.capacity ? suspects->links.items[node] : 0;
             link; link = suspects->crowds.items[link - 1 + LINK])
            if (is_present(suspects->crowds.items + link - 1, graph, nodes, thread_limit))
                return true;
    }
    return suspects->is_everybody;
}
