/* The rarer actions, as far as a thread can do them without any other thread being able to tell. */
#ifndef LLSTR_LOCAL_H
#define LLSTR_LOCAL_H

#include "machine/state.h"

/* Back edges between two looks at a private loop. */
enum { LOOP_SAMPLE_TICKS = 64 };

/* Does the current action and moves on. Returns false if instead the thread has arrived at an
 * operation, or is no longer ready. */
bool local_run(struct machine *machine, struct thread *thread, const struct action *action);

/* An access to the thread's own private object. */
void local_access(struct machine *machine, struct thread *thread, const struct action *action,
                  bool fails);

/* Should a private loop stop here, because it repeats itself or has run for long? */
bool local_should_pause(struct machine *machine, struct thread *thread);

#endif
