/* The three kinds of deadlock, decided on the machine alone, with no reduction. Spurious events are
 * no way out of any of them. Only a cycle of waits counts once a thread has exited or halted. */
#ifndef LLSTR_DEADLOCK_H
#define LLSTR_DEADLOCK_H

#include "reduction/transaction.h"
#include "search/confirm.h"

struct deadlock {
    struct fault fault;
    struct waiter waiters[MAX_THREADS];
    size_t waiter_count;
};

enum liveness { LIVE, DEADLOCKED, UNDECIDED };

/* Could there be a cycle of waits for locks? Cheap enough for every state. */
bool deadlock_is_conceivable(struct machine *machine);
bool deadlock_find_cycle(struct machine *machine, struct deadlock *found);

/* Any of the three. To tell whether a thread is stuck while others run, it explores up to
 * `max_states` states (0: any number) from this one. `steps` must be without reduction, and the
 * machine is left in some state. It is UNDECIDED while steps->unnamed holds a name. */
enum liveness deadlock_find(struct transactions *steps, state_t state, size_t max_states,
                            struct deadlock *found);

#endif
