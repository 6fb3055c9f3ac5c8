// expect: verified
// The pointer is read once.
#define NEAR_MISS 1
#include "null_access.c"
