// expect: undefined
// A divisor is zero for one step.
#include "pair.h"

static atomic_int count = 1;
static int share;

static void first(void)
{
    count = NEAR_MISS ? -1 : 0;
    count = 2;
}

static void second(void)
{
    share = 12 / count; // HERE
}
