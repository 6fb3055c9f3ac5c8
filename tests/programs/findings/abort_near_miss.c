// expect: verified
// The data comes first.
#define NEAR_MISS 1
#include "abort.c"
