// expect: memory
// A pointer is cleared between its test and its use.
#include "pair.h"

static int value;
static int *_Atomic pointer = &value;

static void first(void)
{
    pointer = NULL;
}

static void second(void)
{
    int *tested = pointer;
    if (tested)
        *(NEAR_MISS ? tested : pointer) = 1; // HERE
}
