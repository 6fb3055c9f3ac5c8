// expect: verified
// flags: --races=error
// Both are atomic.
#define NEAR_MISS 1
#include "race_with_atomic.c"
