// expect: assertion
// A flag is raised before its data is written.
#include "pair.h"

static atomic_int data, ready;

static void first(void)
{
    data = NEAR_MISS;
    ready = 1;
    data = 1;
}

static void second(void)
{
    if (ready && !data)
        abort(); // HERE
}
