/* A thread stops before each shared operation, and says what it will touch. */
#ifndef LLSTR_ARRIVE_H
#define LLSTR_ARRIVE_H

#include "machine/state.h"

/* Fills in the pending operation of a decoded, ready thread from its current action. */
void arrive_describe(const struct machine *machine, struct thread *thread);

#endif
