// expect: assertion
// A value that lasts for one step is seen.
#include "pair.h"

static atomic_int level;

static void first(void)
{
    level = NEAR_MISS ? 1 : 2;
    level = 0;
}

static void second(void)
{
    assert(level != 2); // HERE
}
