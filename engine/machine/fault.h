/* Faults of the checked program. Raising one records it in the step and halts the thread. */
#ifndef LLSTR_FAULT_H
#define LLSTR_FAULT_H

#include "machine/state.h"

__attribute__((format(printf, 6, 7), cold)) void
fault_raise(struct machine *machine, struct thread *thread, enum finding_kind kind,
            enum cause cause, uint64_t address, const char *format, ...);

/* The object behind a valid access to shared memory; or NULL, after the fault that says why not. */
struct object *fault_check_access(struct machine *machine, struct thread *thread, uint64_t address,
                                  uint32_t size, bool writes);

/* The live heap object that starts at the address; or NULL, after a fault. */
struct object *fault_check_heap(struct machine *machine, struct thread *thread, uint64_t address);

/* Copies as much of a string as is valid and fits. */
void fault_read_text(const struct machine *machine, uint64_t address, char *text, size_t room);

#endif
