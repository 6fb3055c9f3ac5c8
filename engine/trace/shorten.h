/* Looks for an easier way to the same fault: fewer spurious events, preemptions and steps. */
#ifndef LLSTR_SHORTEN_H
#define LLSTR_SHORTEN_H

#include "trace/runner.h"

/* Takes a runner that has reached its fault, and returns the best route that it finds, for the
 * caller to free. `effort` counts actions, not time, so that the result is reproducible. It gives
 * up early once `stop`, which may be NULL, is set. */
route shorten_route(const struct stage *stage, const struct runner *reached, uint64_t effort,
                    const atomic_int *stop);

#endif
