// expect: verified
// flags: --leaks
// The loser frees its object; the other is still reachable.
#define NEAR_MISS 1
#include "leak.c"
