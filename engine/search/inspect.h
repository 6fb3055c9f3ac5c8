/* The findings that are properties of one state: races and leaks. */
#ifndef LLSTR_INSPECT_H
#define LLSTR_INSPECT_H

#include "machine/machine.h"

typedef void fault_visitor(void *context, const struct fault *fault);

/* Two conflicting accesses, at least one of them plain, that are both pending. */
void inspect_races(struct machine *machine, fault_visitor *visit, void *context);
/* Heap objects that nothing reaches, once the program has ended and no thread still runs. */
void inspect_leaks(struct machine *machine, fault_visitor *visit, void *context);

#endif
