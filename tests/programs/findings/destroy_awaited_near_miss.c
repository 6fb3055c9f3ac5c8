// expect: verified
// POSIX allows that once the waiter has been woken.
#define NEAR_MISS 1
#include "destroy_awaited.c"
