// expect: undefined
// A pointer into the middle of an object is freed.
#include "pair.h"

static char *_Atomic cursor;

static void first(void)
{
    cursor = (char *)malloc(8) + 1;
}

static void second(void)
{
    char *taken = cursor;
    if (taken)
        free(taken - NEAR_MISS); // HERE
}
