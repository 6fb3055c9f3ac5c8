// expect: verified
// It has been unlocked.
#define NEAR_MISS 1
#include "free_locked.c"
