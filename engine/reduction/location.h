/* The graph's locations: who touches each in which way, what it overlaps, and its values. */
#ifndef LLSTR_LOCATION_H
#define LLSTR_LOCATION_H

#include "reduction/graph.h"

uint32_t location_exact(struct graph *graph, uint64_t address, uint64_t size);
uint32_t location_new_range(struct graph *graph, uint64_t address, uint64_t size);
/* Extends a range over these bytes. Returns whether it grew. */
bool location_cover(struct graph *graph, uint32_t range, uint64_t address, uint64_t size);
void location_use(struct graph *graph, uint32_t location, unsigned kind, uint16_t thread);

/* The first location in an object's slot, or 0; next_in_object leads on. */
uint32_t location_first(const struct graph *graph, uint64_t address);

/* One value as a set; ANY_VALUE once the location has had too many. */
values_t location_value(struct graph *graph, uint32_t location, uint64_t value);

#endif
