// expect: verified
// It claims the last slot.
#define NEAR_MISS 1
#include "out_of_bounds.c"
