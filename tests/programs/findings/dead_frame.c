// expect: memory
// flags: --races=off
// A local is used after its function has returned.
#include "pair.h"

static int *_Atomic shared;
static atomic_int done;

static void first(void)
{
    int local = 0;
    shared = &local;
    while (NEAR_MISS && !done) {
    }
}

static void second(void)
{
    int *object = shared;
    if (object)
        *object = 1; // HERE
    done = 1;
}
