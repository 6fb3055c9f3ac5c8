/* Finds out what points to what: to reuse the slots of dead objects, and to find leaks. */
#ifndef LLSTR_COLLECT_H
#define LLSTR_COLLECT_H

#include "machine/state.h"

/* Does the user's code compute with a pointer's number, or store one at an odd offset? */
bool collect_suspects_disguise(const struct program *program);

/* Empties the slots of the shelf's dead objects to which nothing points. */
void collect_shelf(struct machine *machine, struct thread *thread, unsigned size_class);

/* The thread has finished, so nothing can reach its dead private objects. */
void collect_after(struct machine *machine, const struct thread *thread);

#endif
