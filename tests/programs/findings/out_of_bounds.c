// expect: memory
// The later of two threads claims a slot past the end.
#include "pair.h"

static int slots[1 + NEAR_MISS];
static atomic_int used;

static void claim(void)
{
    slots[used++] = 1; // HERE
}

static void first(void)
{
    claim();
}

static void second(void)
{
    claim();
}
