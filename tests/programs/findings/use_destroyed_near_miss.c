// expect: verified
// It has been initialised again.
#define NEAR_MISS 1
#include "use_destroyed.c"
