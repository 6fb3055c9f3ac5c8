// expect: verified
// flags: --races=error
// An exchange gives it to one of them.
#define NEAR_MISS 1
#include "double_free.c"
