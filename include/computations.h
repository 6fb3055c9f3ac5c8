/* The rarer functions of registers alone, which share the opcode COMPUTE: floating point, wide
 * integers, bit counts and the maths library. An action's imm says which. */
#ifndef LLSTR_COMPUTATIONS_H
#define LLSTR_COMPUTATIONS_H

#include "program.h"

/* Runs the action on a frame's slots. Returns NULL, or a text if its behaviour is undefined. */
const char *compute(const struct action *action, uint64_t *slots);

#endif
