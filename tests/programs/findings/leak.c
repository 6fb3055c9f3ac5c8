// expect: memory
// flags: --leaks
// Two threads fill a cache at once, and one object is lost.
#include "pair.h"

static void *_Atomic cache;

static void fill(void)
{
    if (cache)
        return;
    void *lost = atomic_exchange(&cache, malloc(8)); // HERE
    if (NEAR_MISS)
        free(lost);
}

static void first(void)
{
    fill();
}

static void second(void)
{
    fill();
}
