// expect: verified
// The holder reports after unlocking.
#define NEAR_MISS 1
#include "destroy_locked.c"
