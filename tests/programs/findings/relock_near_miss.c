// expect: verified
// The mutex is recursive.
#define NEAR_MISS 1
#include "relock.c"
