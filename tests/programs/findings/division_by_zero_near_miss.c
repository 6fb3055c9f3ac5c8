// expect: verified
// It only comes close.
#define NEAR_MISS 1
#include "division_by_zero.c"
