// expect: memory
// flags: --races=off
// An object is freed while its reader still has it.
#include "pair.h"

static int *_Atomic shared;
static atomic_int done;

static void first(void)
{
    shared = calloc(1, sizeof(int));
    while (NEAR_MISS && !done) {
    }
    free(shared);
}

static void second(void)
{
    int *object = shared;
    if (object)
        ++*object; // HERE
    done = 1;
}
