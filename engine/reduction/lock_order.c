#include "reduction/lock_order.h"

#include <stdlib.h>

struct vertex {
    uint64_t lock;
    uint32_t degree[2];     /* of what leaves it, and of what enters it */
    uint32_t first_pair[2]; /* plus 1 */
    bool is_peeled;
};

struct link {
    uint32_t ends[2], next[2];
};

typedef ARRAY(struct vertex) vertices_t;

void lock_order_clear(struct lock_order *order)
{
    table_free(&order->cyclic);
    table_free(&order->relied);
    order->version = 0;
}

static uint32_t vertex_of(struct table *numbers, vertices_t *vertices, uint64_t lock)
{
    if (!table_get(numbers, lock, 0)) {
        ARRAY_PUSH(*vertices, (struct vertex){.lock = lock});
        table_put(numbers, lock, 0, (uint32_t)vertices->count);
    }
    return table_get(numbers, lock, 0) - 1;
}

/* Removes locks with nothing before them or nothing after them, for as long as there are any. What
 * stays is on a cycle, or between two, which errs on the safe side. */
static void peel(struct vertex *vertices, size_t count, const struct link *links)
{
    ARRAY(uint32_t) todo = {0};
    for (uint32_t i = 0; i < count; i++)
        ARRAY_PUSH(todo, i);
    while (todo.count) {
        struct vertex *vertex = &vertices[todo.items[--todo.count]];
        if (vertex->is_peeled || (vertex->degree[0] && vertex->degree[1]))
            continue;
        vertex->is_peeled = true;
        for (unsigned side = 0; side < 2; side++)
            for (uint32_t at = vertex->first_pair[side]; at; at = links[at - 1].next[side]) {
                uint32_t other = links[at - 1].ends[!side];
                vertices[other].degree[!side]--;
                ARRAY_PUSH(todo, other);
            }
    }
    free(todo.items);
}

static void refresh(struct lock_order *order, const struct graph *graph)
{
    order->version = graph->lock_version;
    struct table numbers = {0};
    vertices_t vertices = {0};
    ARRAY_RESERVE(vertices, 2 * graph->lock_pairs.count + 1);
    struct link *links = allocate(graph->lock_pairs.count, sizeof *links);
    for (uint32_t i = 0; i < graph->lock_pairs.count; i++)
        for (unsigned side = 0; side < 2; side++) {
            struct lock_pair pair = graph->lock_pairs.items[i];
            uint32_t end = vertex_of(&numbers, &vertices, side ? pair.wanted : pair.held);
            links[i].ends[side] = end;
            links[i].next[side] = vertices.items[end].first_pair[side];
            vertices.items[end].first_pair[side] = i + 1;
            vertices.items[end].degree[side]++;
        }
    peel(vertices.items, vertices.count, links);
    for (size_t i = 0; i < vertices.count; i++)
        if (!vertices.items[i].is_peeled)
            table_put(&order->cyclic, vertices.items[i].lock, 0, 1);
    free(links);
    free(vertices.items);
    table_free(&numbers);
}

bool lock_order_is_cyclic(struct lock_order *order, const struct graph *graph, uint64_t lock)
{
    /* A stale answer is caught when the round's answers are checked, so refresh only now and then.
     */
    if (graph->lock_version > order->version + order->version / 8)
        refresh(order, graph);
    if (table_get(&order->cyclic, lock, 0))
        return true;
    table_put(&order->relied, lock, 0, 1);
    return false;
}

bool lock_order_holds(struct lock_order *order, const struct graph *graph)
{
    if (graph->lock_version != order->version)
        refresh(order, graph);
    for (size_t at = 0; at < order->relied.capacity; at++) {
        const struct table_entry *entry = &order->relied.entries[at];
        if (entry->value && table_get(&order->cyclic, entry->first, 0))
            return false;
    }
    return true;
}
