/* An object is private until its address may have reached another thread. Pointers are recognised
 * by their bytes, so a number that looks like one publishes too, which is harmless. */
#ifndef LLSTR_PRIVACY_H
#define LLSTR_PRIVACY_H

#include "machine/state.h"

/* Publishes the object that `word` points to, if any, and all that can be reached from it. */
void privacy_publish(struct machine *machine, uint64_t word);

/* These bytes are read as something other than a pointer: publishes what they overlap. */
void privacy_expose(struct machine *machine, const struct object *object, uint64_t address,
                    uint32_t size);

#endif
