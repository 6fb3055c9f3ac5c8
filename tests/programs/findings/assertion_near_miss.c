// expect: verified
// The value is never stored.
#define NEAR_MISS 1
#include "assertion.c"
