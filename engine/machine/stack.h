/* The lives of a thread's stack and thread-local objects. The end of a published one is an
 * operation: whatever would release it returns false instead, and its action runs again afterwards.
 */
#ifndef LLSTR_STACK_H
#define LLSTR_STACK_H

#include "machine/state.h"

/* These two return 0 after a fault. */
uint64_t stack_allocate(struct machine *machine, struct thread *thread, const struct action *action,
                        uint64_t size);
uint64_t stack_thread_local(struct machine *machine, struct thread *thread, uint32_t index);

bool stack_release(struct machine *machine, struct thread *thread, uint64_t address);
/* Releases the stack objects beyond the first `count`. */
bool stack_unwind(struct machine *machine, struct thread *thread, size_t count);
/* Releases objects until none is left, or one is published. */
void stack_wind_up(struct machine *machine, struct thread *thread);
/* Takes a released object off the thread's lists. */
void stack_forget(struct thread *thread, uint64_t address);

/* setjmp's token, and longjmp. */
uint64_t stack_mark(const struct thread *thread, uint32_t landing);
bool stack_jump(struct machine *machine, struct thread *thread, uint64_t token, uint64_t value);

#endif
