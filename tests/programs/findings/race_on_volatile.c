// expect: data-race
// flags: --races=error
// A volatile flag is plain data.
#include "pair.h"

static volatile int flag;

static void first(void)
{
    flag = 1;
}

static void second(void)
{
    while (!flag) {
    }
}
