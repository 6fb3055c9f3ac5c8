/* Runs a thread's private actions. */
#ifndef LLSTR_INTERPRET_H
#define LLSTR_INTERPRET_H

#include "machine/state.h"

/* From the current action until the thread stands before an operation, or is no longer ready. */
void interpret(struct machine *machine, struct thread *thread);

#endif
