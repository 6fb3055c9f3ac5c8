#include "reduction/stride.h"

#include "reduction/location.h"

static bool contains(const node_t *nodes, uint32_t count, node_t node)
{
    for (uint32_t i = 0; i < count; i++)
        if (nodes[i] == node)
            return true;
    return false;
}

static bool always_moves(struct movers *movers, uint32_t thread, node_t node)
{
    const struct graph *graph = &movers->learner.graph;
    const struct location *location = &graph->locations.items[graph->nodes.items[node].location];
    const uint64_t *held = NULL;
    for (size_t i = machine_held(movers->machine, thread, &held); i--;)
        if (location_overlaps(location, held[i] & ~HELD_SHARED, 4))
            return false;
    uint64_t looks = movers->looks;
    return !graph->nodes.items[node].key.guard && movers_allow(movers, node, MOVES_LEFT) &&
           movers_allow(movers, node, MOVES_RIGHT) &&
           (!graph->checks_races || movers_allow(movers, node, IS_RACE_FREE)) &&
           looks == movers->looks;
}

static void link_freely(struct graph *graph, node_t source, node_t target)
{
    bool writes = graph->nodes.items[source].key.opcode == OP_STORE;
    graph_add_edge(
        graph,
        (struct edge){.source = source, .target = target, .flags = writes ? EDGE_WRITES_ANY : 0});
}

static bool admit(struct stride *stride, struct movers *movers, uint32_t thread)
{
    node_t node = movers->nodes[thread];
    uint32_t remembered = stride->recent_count < STRIDE_NODES ? stride->recent_count : STRIDE_NODES;
    if (!contains(stride->recent, remembered, node)) {
        stride->recent[stride->recent_count++ % STRIDE_NODES] = node;
        return false;
    }
    if (!always_moves(movers, thread, node))
        return false;
    if (stride->count == STRIDE_NODES)
        stride->count = 0;
    stride->nodes[stride->count++] = node;
    for (uint32_t i = 0; i < stride->count; i++) {
        link_freely(&movers->learner.graph, node, stride->nodes[i]);
        link_freely(&movers->learner.graph, stride->nodes[i], node);
    }
    return true;
}

const struct step *stride_run(struct stride *stride, struct movers *movers, uint32_t thread,
                              uint32_t limit)
{
    /* With no second thread there is nothing to learn, and nobody to conflict with. */
    if (!movers->nodes[thread])
        return machine_stride(movers->machine, thread, &(struct permit){NO_ACTION, 0, UINT64_MAX},
                              1, limit);
    if (!contains(stride->nodes, stride->count, movers->nodes[thread]) &&
        !admit(stride, movers, thread))
        return NULL;
    const struct graph *graph = &movers->learner.graph;
    for (uint32_t i = 0; i < stride->count; i++) {
        const struct node *node = &graph->nodes.items[stride->nodes[i]];
        const struct location *location = &graph->locations.items[node->location];
        stride->permits[i] = (struct permit){node->key.action, location->address,
                                             location->address + location->size};
    }
    const struct step *step =
        machine_stride(movers->machine, thread, stride->permits, stride->count, limit);
    if (step->extra_steps)
        movers->nodes[thread] = stride->nodes[step->last_permit];
    movers->situation = 0;
    return step;
}
