// expect: data-race
// flags: --races=error
// Two threads write one byte.
#include "pair.h"

static char bytes[2];

static void first(void)
{
    bytes[0] = 1;
}

static void second(void)
{
    bytes[NEAR_MISS] = 2;
}
