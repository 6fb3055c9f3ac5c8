/* Atomic locations that change at most once, such as a flag or the link of a list that only grows.
 * After that change every access leaves them as they are, so all commute. */
#ifndef LLSTR_SETTLED_H
#define LLSTR_SETTLED_H

#include "reduction/graph.h"

static inline bool settled_is_possible(const struct location *location)
{
    return location->written && !(location->written & location->overwritten) &&
           !(location->kinds & ~(KIND(LOAD) | KIND(STORE) | KIND(UPDATE))) &&
           !location->overlaps.count && !location->is_opaque;
}

/* Has the location of the node's operation had its one change in the machine's state? */
bool settled_now(struct graph *graph, const struct machine *machine, const struct node *node);

/* Do the locations that were said to have settled still change only once? */
bool settled_holds(const struct graph *graph);
void settled_withdraw(struct graph *graph);

#endif
