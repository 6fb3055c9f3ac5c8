// expect: memory
// flags: --races=off
// Both threads take the same object to free it.
#include "pair.h"

static void *_Atomic shared;

static void release(void)
{
    void *object = NEAR_MISS ? atomic_exchange(&shared, NULL) : shared;
    shared = NULL;
    free(object); // HERE
}

static void first(void)
{
    shared = malloc(1);
    release();
}

static void second(void)
{
    release();
}
