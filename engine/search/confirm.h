/* Rechecks a finding that is a property of a state (CAUSE_LEAK and later), with no reduction. */
#ifndef LLSTR_CONFIRM_H
#define LLSTR_CONFIRM_H

#include "machine/machine.h"

/* A thread that takes part in a deadlock. */
struct waiter {
    uint32_t thread;
    uint32_t holder;  /* who holds the lock or is being joined, or NO_THREAD */
    uint64_t address; /* the lock, handle, semaphore, wait set or spun-on location; or 0 */
    bool spins;
};

/* Does the machine's state show `wanted`? Races and leaks must match in their actions, deadlocks in
 * their cause. If so, `seen` describes this instance, and for a deadlock `waiters` (room for
 * MAX_THREADS) lists the threads. To tell whether a thread is stuck it explores up to
 * `max_states` states (0: any number), so an observer should look away; it leaves the state as it
 * was. */
bool confirm_state(struct machine *machine, const struct fault *wanted, size_t max_states,
                   struct fault *seen, struct waiter *waiters, size_t *waiter_count);

#endif
