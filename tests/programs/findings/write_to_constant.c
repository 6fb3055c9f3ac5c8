// expect: undefined
// A buffer is swapped for a string literal, and then written.
#include "pair.h"

static char buffer[] = "old", spare[] = "new";
static char *_Atomic name = buffer;

static void first(void)
{
    name = NEAR_MISS ? spare : "new";
}

static void second(void)
{
    name[0] = 'x'; // HERE
}
