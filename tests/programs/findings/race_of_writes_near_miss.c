// expect: verified
// flags: --races=error
// They write neighbouring bytes.
#define NEAR_MISS 1
#include "race_of_writes.c"
