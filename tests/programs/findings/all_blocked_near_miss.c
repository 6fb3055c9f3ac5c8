// expect: verified
// One semaphore starts at 1.
#define NEAR_MISS 1
#include "all_blocked.c"
