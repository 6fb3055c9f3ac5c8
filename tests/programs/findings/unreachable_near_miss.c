// expect: verified
// The state is skipped.
#define NEAR_MISS 1
#include "unreachable.c"
