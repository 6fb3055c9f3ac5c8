// expect: verified
// flags: --races=error
// The owner waits for the reader.
#define NEAR_MISS 1
#include "use_after_free.c"
