#include "reduction/footprint.h"

#include <stdlib.h>

/* The other threads' accesses: `listed` for each location, or else all but those of `thread`. */
struct others {
    const kinds_t *listed;
    uint32_t thread;
};

static kinds_t kinds_at(const struct graph *graph, struct others others, uint32_t number)
{
    if (others.listed)
        return others.listed[number];
    const struct location *location = &graph->locations.items[number];
    kinds_t kinds = 0;
    for (kinds_t rest = location->kinds; rest; rest &= rest - 1)
        if (location->users[__builtin_ctz(rest)] != others.thread)
            kinds |= rest & -rest;
    return kinds;
}

static unsigned clear_at(const struct graph *graph, struct others others, uint32_t number,
                         unsigned kind)
{
    const struct location *location = &graph->locations.items[number];
    kinds_t here = kinds_at(graph, others, number);
    kinds_t around = 0;
    for (size_t i = 0; i < location->overlaps.count; i++)
        around |= kinds_at(graph, others, location->overlaps.items[i]);
    unsigned clear = 0;
    for (enum question question = 0; question < QUESTIONS; question++)
        if (!(here & conflict_kinds(question, kind, !location->is_range, graph->checks_races)) &&
            !(around & conflict_kinds(question, kind, false, graph->checks_races)))
            clear |= 1U << question;
    return clear;
}

static unsigned clear_questions(const struct graph *graph, struct others others,
                                const struct node *node)
{
    unsigned clear = clear_at(graph, others, node->location, node->key.kind);
    if (node->wait_location)
        clear &=
            clear_at(graph, others, node->wait_location, conflict_wait_set_kind(node->key.opcode));
    return clear;
}

/* A thread number that has served twice may stand for another thread. */
static bool is_recycled(const struct graph *graph, const struct names *names, uint32_t thread)
{
    return table_get(&graph->recycled_set, names_handle(names, thread), 0);
}

void footprint_refresh(struct graph *graph, const struct names *names, struct node *node)
{
    if (node->footprint_version == graph->footprint_version)
        return;
    uint32_t thread = is_recycled(graph, names, node->key.thread) ? NO_THREAD : node->key.thread;
    node->clear = (uint8_t)clear_questions(graph, (struct others){NULL, thread}, node);
    node->footprint_version = graph->footprint_version;
}

/* The accesses that other threads can reach from the start without having joined this one. */
static kinds_t *kinds_before_join(const struct graph *graph, uint32_t thread, uint64_t handle)
{
    kinds_t *kinds = allocate(graph->locations.count, sizeof *kinds);
    bool *is_reached = allocate(graph->nodes.count, sizeof *is_reached);
    ARRAY(node_t) todo = {0};
    ARRAY_PUSH(todo, 0);
    is_reached[0] = true;
    while (todo.count) {
        const struct node *node = &graph->nodes.items[todo.items[--todo.count]];
        if (node->key.thread != thread) {
            kinds[node->location] |= (kinds_t)1 << node->key.kind;
            kinds[node->wait_location] |= (kinds_t)1 << conflict_wait_set_kind(node->key.opcode);
        }
        if (node->key.kind == ACCESS_JOIN && node->key.address == handle)
            continue;
        for (size_t i = 0; i < node->arcs.count; i++) {
            node_t target = node->arcs.items[i].target;
            if (!is_reached[target])
                ARRAY_PUSH(todo, target);
            is_reached[target] = true;
        }
    }
    free(todo.items);
    free(is_reached);
    return kinds;
}

static uint32_t first_failure_of(const struct graph *graph, uint32_t thread, const kinds_t *kinds)
{
    uint32_t first = NO_FAILURE;
    for (size_t i = 1; i < graph->nodes.count; i++) {
        const struct node *node = &graph->nodes.items[i];
        if (node->key.thread != thread || !(node->relied & ~node->clear) ||
            node->relied_from >= first)
            continue;
        if (!kinds || node->relied & ~clear_questions(graph, (struct others){kinds, thread}, node))
            first = node->relied_from;
    }
    return first;
}

uint32_t footprint_first_failure(struct graph *graph, const struct names *names, bool excuses_joins)
{
    bool is_in_doubt[MAX_THREADS] = {false};
    for (size_t i = 1; i < graph->nodes.count; i++) {
        struct node *node = &graph->nodes.items[i];
        if (node->relied)
            footprint_refresh(graph, names, node);
        is_in_doubt[node->key.thread] |= (node->relied & ~node->clear) != 0;
    }
    uint32_t first = NO_FAILURE;
    for (uint32_t thread = 0; first && thread < MAX_THREADS; thread++) {
        if (!is_in_doubt[thread])
            continue;
        kinds_t *kinds = excuses_joins && !is_recycled(graph, names, thread)
                             ? kinds_before_join(graph, thread, names_handle(names, thread))
                             : NULL;
        uint32_t failure = first_failure_of(graph, thread, kinds);
        first = failure < first ? failure : first;
        free(kinds);
    }
    return first;
}

void footprint_withdraw(struct graph *graph, uint32_t from, uint32_t lowest)
{
    for (size_t i = 1; i < graph->nodes.count; i++) {
        struct node *node = &graph->nodes.items[i];
        if (node->relied_from >= from)
            node->relied = 0;
        if (node->relied_from > lowest)
            node->relied_from = lowest;
    }
}
