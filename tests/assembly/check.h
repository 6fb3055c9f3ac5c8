#ifndef LLSTR_TESTS_ASSEMBLY_CHECK_H
#define LLSTR_TESTS_ASSEMBLY_CHECK_H

#include "assembly/assembly.h"

/* Whether a parsed assembly keeps the promises on which its lowering relies. */
bool is_well_formed(const struct assembly *assembly);

#endif
