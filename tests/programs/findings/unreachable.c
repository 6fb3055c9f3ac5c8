// expect: undefined
// A state that was thought impossible lasts for one step.
#include "pair.h"

static atomic_int state;

static void first(void)
{
    state += 1 + NEAR_MISS;
    state = 2;
}

static void second(void)
{
    if (state == 1)
        __builtin_unreachable(); // HERE
}
