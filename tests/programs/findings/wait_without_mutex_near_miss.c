// expect: verified
// It names the one that it holds.
#define NEAR_MISS 1
#include "wait_without_mutex.c"
