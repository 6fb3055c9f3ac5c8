// expect: verified
// It points to a function throughout.
#define NEAR_MISS 1
#include "bad_call.c"
