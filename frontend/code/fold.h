/* What can be said of an instruction without running the program. */
#ifndef LLSTR_FOLD_H
#define LLSTR_FOLD_H

#include "code/code.h"

/* A constant or an input that always equals the instruction's result; 0 if there is none. */
reg fold(struct code *code, const struct instruction *instruction);
/* Whether the instruction does nothing but set its outputs. */
bool is_pure(const struct code *code, const struct instruction *instruction);

#endif
