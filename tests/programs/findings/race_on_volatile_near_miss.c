// expect: verified
// flags: --races=error --volatile-is-atomic
// Kernel-style code may declare it atomic.
#define NEAR_MISS 1
#include "race_on_volatile.c"
