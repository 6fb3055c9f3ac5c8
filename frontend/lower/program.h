#ifndef LLSTR_LOWER_PROGRAM_H
#define LLSTR_LOWER_PROGRAM_H

#include "origins.h"

/* Lowers all that the models' start function reaches, with `entry` in the place of main. On
 * failure it returns NULL and sets *error instead of *origins. */
struct program *lower_program(const struct modules *modules, LLVMValueRef entry,
                              struct origins *origins, char **error);

#endif
