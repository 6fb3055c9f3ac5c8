/* The operations on locks, semaphores and wait sets. */
#ifndef LLSTR_SYNC_H
#define LLSTR_SYNC_H

#include "machine/state.h"

/* How many threads the pending wake or count of this decoded thread would find waiting. */
uint32_t sync_waiters(struct machine *machine, const struct thread *thread);

/* Does the thread's pending operation, and returns its result. It may raise a fault. */
uint64_t sync_perform(struct machine *machine, struct thread *thread, uint32_t choice);

/* Ends the life of a published object, unless a primitive in it is in use, which is a fault. */
void sync_release(struct machine *machine, struct thread *thread, uint64_t address);

#endif
