/* Passes that save register operations. None adds, removes or moves an access to memory. */
#ifndef LLSTR_PROPAGATE_H
#define LLSTR_PROPAGATE_H

#include "code/code.h"

/* Reads through copies, folds constants, and fuses comparisons into branches and offsets into
 * accesses. What that leaves unused is for remove_dead_code. Returns whether anything changed. */
bool propagate(struct code *code);
/* Computes a value straight into the register that it is then copied to. */
void coalesce(struct code *code);

#endif
