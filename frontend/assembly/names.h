/* The names that templates and constraints share. */
#ifndef LLSTR_ASSEMBLY_NAMES_H
#define LLSTR_ASSEMBLY_NAMES_H

#include "assembly/assembly.h"

bool find_register(const char *name, unsigned *index, unsigned *size);
bool find_condition(const char *name, unsigned *condition);
bool parse_constraints(const char *text, struct assembly *assembly);

#endif
