/* Footprints: who touches a location in which way, anywhere in the whole run. Together with the
 * mover table they answer most questions, whatever the state, and are all that static reduction
 * asks. */
#ifndef LLSTR_FOOTPRINT_H
#define LLSTR_FOOTPRINT_H

#include "reduction/graph.h"

/* Brings the node's `clear` up to date. */
void footprint_refresh(struct graph *graph, const struct names *names, struct node *node);

/* Is every node still clear for the questions that it was relied on for? If `excuses_joins`, what
 * can only come after a thread has been joined is not held against that thread. */
bool footprint_holds(struct graph *graph, const struct names *names, bool excuses_joins);

#endif
