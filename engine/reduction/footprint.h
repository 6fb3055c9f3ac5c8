/* Footprints: who touches a location in which way, anywhere in the whole run. Together with the
 * mover table they answer most questions, whatever the state, and are all that static reduction
 * asks. */
#ifndef LLSTR_FOOTPRINT_H
#define LLSTR_FOOTPRINT_H

#include "reduction/graph.h"

/* Brings the node's `clear` up to date. */
void footprint_refresh(struct graph *graph, const struct names *names, struct node *node);

#define NO_FAILURE UINT32_MAX

/* The lowest `relied_from` of the nodes that are no longer clear for a question that they were
 * relied on for; or NO_FAILURE. If `excuses_joins`, what can only come after a thread has been
 * joined is not held against that thread. */
uint32_t footprint_first_failure(struct graph *graph, const struct names *names,
                                 bool excuses_joins);

/* All states from this number on are to be expanded again, and some from `lowest` on. */
void footprint_withdraw(struct graph *graph, uint32_t from, uint32_t lowest);

#endif
