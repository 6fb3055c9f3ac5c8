/* What a job's child does. Each writes bitcode to standard output and its complaints to standard
 * error, and returns an exit status. */
#ifndef LLSTR_TOOLS_H
#define LLSTR_TOOLS_H

#include "link/modules.h"

/* Compiles a `struct unit`. */
int run_clang(const void *argument);
/* Reads and verifies the IR of a `struct unit`. LLVM trusts its input, and on a damaged file it may
 * crash or exit, which must not happen to llstr itself. */
int run_ir_check(const void *argument);

#endif
