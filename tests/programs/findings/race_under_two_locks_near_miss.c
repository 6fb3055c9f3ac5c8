// expect: verified
// flags: --races=error
// They hold the same lock.
#define NEAR_MISS 1
#include "race_under_two_locks.c"
