// expect: verified
// flags: --races=error
// The function waits until it has been used.
#define NEAR_MISS 1
#include "dead_frame.c"
