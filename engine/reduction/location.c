#include "reduction/location.h"

static void footprints_changed(struct graph *graph)
{
    graph->version++;
    graph->footprint_version++;
}

uint32_t location_first(const struct graph *graph, uint64_t address)
{
    return table_get(&graph->objects, address_base(address), 0);
}

/* Links it with all that it overlaps now, but did not with its former extent. An access that runs
 * over the end of its slot faults, so only the slot in which it starts counts. */
static void link_overlaps(struct graph *graph, uint32_t number, uint64_t old_address,
                          uint64_t old_size)
{
    struct location *locations = graph->locations.items;
    struct location *location = &locations[number];
    for (uint32_t other = location_first(graph, location->address); other;
         other = locations[other].next_in_object) {
        if (other == number ||
            !location_overlaps(&locations[other], location->address, location->size) ||
            (old_size && location_overlaps(&locations[other], old_address, old_size)))
            continue;
        ARRAY_PUSH(location->overlaps, other);
        ARRAY_PUSH(locations[other].overlaps, number);
        footprints_changed(graph);
    }
}

static uint32_t add(struct graph *graph, uint64_t address, uint64_t size, bool is_range)
{
    uint32_t number = (uint32_t)graph->locations.count;
    ARRAY_PUSH(graph->locations,
               (struct location){.address = address,
                                 .size = size,
                                 .next_in_object = location_first(graph, address),
                                 .is_range = is_range,
                                 .is_opaque = is_range || size > 8 || address & WAIT_SET_BIT});
    table_put(&graph->objects, address_base(address), 0, number);
    link_overlaps(graph, number, 0, 0);
    return number;
}

uint32_t location_exact(struct graph *graph, uint64_t address, uint64_t size)
{
    uint32_t number = table_get(&graph->extents, address, size);
    if (!number) {
        number = add(graph, address, size, false);
        table_put(&graph->extents, address, size, number);
    }
    return number;
}

uint32_t location_gate(struct graph *graph, uint64_t object)
{
    if (table_get(&graph->extents, object, 0))
        return table_get(&graph->extents, object, 0);
    ARRAY_PUSH(graph->locations, (struct location){.address = object});
    table_put(&graph->extents, object, 0, (uint32_t)graph->locations.count - 1);
    return (uint32_t)graph->locations.count - 1;
}

uint32_t location_new_range(struct graph *graph, uint64_t address, uint64_t size)
{
    return add(graph, address, size, true);
}

bool location_cover(struct graph *graph, uint32_t range, uint64_t address, uint64_t size)
{
    struct location *location = &graph->locations.items[range];
    uint64_t base = address_base(address);
    uint64_t old_start = location->address - base;
    uint64_t old_size = location->size;
    uint64_t start = address - base < old_start ? address - base : old_start;
    uint64_t end = address - base + size;
    if (end < old_start + old_size)
        end = old_start + old_size;
    if (end - start == old_size)
        return false;
    location->address = base + start;
    location->size = end - start;
    link_overlaps(graph, range, base + old_start, old_size);
    return true;
}

void location_use(struct graph *graph, uint32_t location, unsigned kind, uint16_t thread)
{
    struct location *used = &graph->locations.items[location];
    bool is_known = used->kinds >> kind & 1;
    if (is_known && (used->users[kind] == thread || used->users[kind] == MANY_THREADS))
        return;
    used->users[kind] = is_known ? MANY_THREADS : thread;
    used->kinds |= (kinds_t)1 << kind;
    footprints_changed(graph);
}

bool location_is_in_the_way(const struct graph *graph, const struct node *own,
                            enum question question, const struct node *other, bool is_idle)
{
    if (!is_idle && own->wait_location && own->wait_location == other->wait_location &&
        conflict_kinds(question, conflict_wait_set_kind(own->key.opcode), true,
                       graph->checks_races) >>
                conflict_wait_set_kind(other->key.opcode) &
            1)
        return true;
    const struct location *mine = &graph->locations.items[own->location];
    const struct location *theirs = &graph->locations.items[other->location];
    return location_overlaps(mine, theirs->address, theirs->size) &&
           conflict_kinds(question, own->key.kind, mine == theirs && !mine->is_range,
                          graph->checks_races) >>
                   (is_idle ? ACCESS_IDLE_UPDATE : other->key.kind) &
               1;
}

values_t location_value(struct graph *graph, uint32_t location, uint64_t word)
{
    struct location *holder = &graph->locations.items[location];
    if (holder->is_opaque)
        return ANY_VALUE;
    values_t known = location_known_value(graph, location, word);
    if (known)
        return known;
    if (holder->values.count == VALUE_CAP) {
        holder->is_opaque = true;
        graph->version++;
        return ANY_VALUE;
    }
    ARRAY_PUSH(holder->values, word);
    table_put(&graph->value_bits, location, word, (uint32_t)holder->values.count);
    return (values_t)1 << (holder->values.count - 1);
}

void location_change(struct graph *graph, uint32_t location, values_t from, values_t to)
{
    struct location *changed = &graph->locations.items[location];
    if (to == ANY_VALUE)
        from = ANY_VALUE;
    graph->version += from & ~changed->overwritten || to & ~changed->written;
    changed->overwritten |= from;
    changed->written |= to;
}
