/* The operations that start, end, join and detach threads. Each may raise a fault. */
#ifndef LLSTR_LIFECYCLE_H
#define LLSTR_LIFECYCLE_H

#include "machine/state.h"

/* A published handle in the thread's arena, or 0. */
uint64_t lifecycle_new_handle(struct machine *machine, struct thread *thread);

/* Returns the handle, with the child at its first operation. */
uint64_t lifecycle_create(struct machine *machine, struct thread *parent, uint64_t run,
                          uint64_t routine, uint64_t argument);
void lifecycle_finish(struct machine *machine, struct thread *thread, uint64_t result);
uint64_t lifecycle_join(struct machine *machine, struct thread *thread, uint64_t handle);
void lifecycle_detach(struct machine *machine, struct thread *thread, uint64_t handle);

/* The live object of a thread's handle, or NULL. */
struct object *lifecycle_handle(const struct machine *machine, uint64_t handle);

#endif
