#include "reduction/settled.h"

#include "reduction/location.h"

bool settled_now(struct graph *graph, const struct machine *machine, const struct node *node)
{
    struct location *location = &graph->locations.items[node->location];
    uint64_t value = 0;
    if (node->key.opcode > OP_CAS || !settled_is_possible(location) ||
        !machine_peek(machine, location->address, (uint32_t)location->size, &value) ||
        !(location_known_value(graph, node->location, value) & location->written))
        return false;
    location->was_settled = true;
    return true;
}

bool settled_holds(const struct graph *graph)
{
    for (size_t i = 1; i < graph->locations.count; i++)
        if (graph->locations.items[i].was_settled &&
            !settled_is_possible(&graph->locations.items[i]))
            return false;
    return true;
}

void settled_withdraw(struct graph *graph)
{
    for (size_t i = 1; i < graph->locations.count; i++)
        graph->locations.items[i].was_settled = false;
}
