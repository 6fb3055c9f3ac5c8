// expect: verified
// It is one or the other.
#define NEAR_MISS 1
#include "join_detached.c"
