#include "search/confirm.h"

#include "search/deadlock.h"
#include "search/inspect.h"

#include <stdlib.h>
#include <string.h>

struct match {
    const struct fault *wanted;
    struct fault *seen;
    bool is_found;
};

static void compare(void *context, const struct fault *fault)
{
    struct match *match = context;
    if (match->is_found || fault->action != match->wanted->action ||
        fault->other_action != match->wanted->other_action)
        return;
    *match->seen = *fault;
    match->is_found = true;
}

static bool confirm_deadlock(struct machine *machine, enum cause cause, size_t max_states,
                             struct deadlock *found)
{
    if (cause == CAUSE_WAIT_CYCLE)
        return deadlock_find_cycle(machine, found);
    struct transactions *steps = transactions_new(machine, NULL, &(struct engine_options){0});
    state_t state = machine_save(machine);
    enum liveness liveness =
        deadlock_find(steps, state, cause == CAUSE_STUCK ? max_states : 1, found);
    machine_load(machine, state);
    transactions_free(steps);
    return liveness == DEADLOCKED && found->fault.cause == cause;
}

bool confirm_state(struct machine *machine, const struct fault *wanted, size_t max_states,
                   struct fault *seen, struct waiter *waiters, size_t *waiter_count)
{
    struct match match = {wanted, seen, false};
    *waiter_count = 0;
    if (wanted->cause == CAUSE_RACE) {
        inspect_races(machine, compare, &match);
    } else if (wanted->cause == CAUSE_LEAK) {
        inspect_leaks(machine, compare, &match);
    } else {
        struct deadlock *found = allocate(1, sizeof *found);
        match.is_found = confirm_deadlock(machine, wanted->cause, max_states, found);
        if (match.is_found) {
            *seen = found->fault;
            *waiter_count = found->waiter_count;
            memcpy(waiters, found->waiters, found->waiter_count * sizeof *waiters);
        }
        free(found);
    }
    return match.is_found;
}
