// expect: verified
// It is swapped for an array.
#define NEAR_MISS 1
#include "write_to_constant.c"
