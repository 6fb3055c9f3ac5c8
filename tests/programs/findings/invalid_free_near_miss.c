// expect: verified
// It is moved back to the start.
#define NEAR_MISS 1
#include "invalid_free.c"
