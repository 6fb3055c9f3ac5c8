/* The graph's locations: who touches each in which way, what it overlaps, and its values. */
#ifndef LLSTR_LOCATION_H
#define LLSTR_LOCATION_H

#include "reduction/graph.h"

uint32_t location_exact(struct graph *graph, uint64_t address, uint64_t size);
uint32_t location_new_range(struct graph *graph, uint64_t address, uint64_t size);
uint32_t location_gate(struct graph *graph, uint64_t object);
/* Extends a range over these bytes. Returns whether it grew. */
bool location_cover(struct graph *graph, uint32_t range, uint64_t address, uint64_t size);
void location_use(struct graph *graph, uint32_t location, unsigned kind, uint16_t thread);

/* The first location in an object's slot, or 0; next_in_object leads on. */
uint32_t location_first(const struct graph *graph, uint64_t address);

static inline bool location_overlaps(const struct location *location, uint64_t address,
                                     uint64_t size)
{
    return address - location->address < location->size || location->address - address < size;
}

/* Is the other node's operation in the way of one's own? If `is_idle`, it is only pending. */
bool location_is_in_the_way(const struct graph *graph, const struct node *own,
                            enum question question, const struct node *other, bool is_idle);

/* Notes that some edge changes it from one of these values to one of those. */
void location_change(struct graph *graph, uint32_t location, values_t from, values_t to);

/* One value as a set; empty if the location has not been seen to have it. */
static inline values_t location_known_value(const struct graph *graph, uint32_t location,
                                            uint64_t word)
{
    uint32_t rank = table_get(&graph->value_bits, location, word);
    return rank ? (values_t)1 << (rank - 1) : 0;
}

/* One value as a set; ANY_VALUE once the location has had too many. */
values_t location_value(struct graph *graph, uint32_t location, uint64_t word);

#endif
