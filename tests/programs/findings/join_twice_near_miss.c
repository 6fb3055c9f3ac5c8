// expect: verified
// An exchange gives the handle to one of them.
#define NEAR_MISS 1
#include "join_twice.c"
