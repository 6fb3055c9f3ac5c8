// expect: verified
// It unlocks first.
#define NEAR_MISS 1
#include "wait_cycle.c"
