// expect: data-race
// flags: --races=error
// A plain read meets an atomic write.
#include "pair.h"

static int value;

static void first(void)
{
    __atomic_store_n(&value, 1, __ATOMIC_SEQ_CST);
}

static void second(void)
{
    assert((NEAR_MISS ? __atomic_load_n(&value, __ATOMIC_SEQ_CST) : value) < 2);
}
