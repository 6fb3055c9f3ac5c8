// expect: verified
// The flag stays up, and an idle loop is no deadlock.
#define NEAR_MISS 1
#include "endless_spin.c"
