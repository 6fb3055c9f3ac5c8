// expect: deadlock
// A thread misses a pulse and spins for ever, while main idles.
#include "pair.h"

static atomic_int flag;

static void first(void)
{
    flag = 1;
    flag = NEAR_MISS;
    for (;;) {
    }
}

static void second(void)
{
    while (!flag) {
    }
}
