/* Runs a route that has been edited, and so may no longer be possible as it stands. */
#ifndef LLSTR_ATTEMPT_H
#define LLSTR_ATTEMPT_H

#include "trace/runner.h"

/* As a leg's count: until the thread blocks, ends or spins. */
#define LEG_OPEN UINT64_MAX

/* Follows the plan from the runner's state. Steps that are blocked are made up for as soon as they
 * can be, and after the plan the threads run on without preemption. Returns whether the fault was
 * reached at a cost below `limit`; runner->taken then says how. */
bool attempt_route(struct runner *runner, const route *plan, uint64_t limit);

#endif
