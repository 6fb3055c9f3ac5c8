// expect: verified
// The paper's first program: two threads that share nothing.
#include "two_threads.h"

int a, b, x, y;

static void *left(void *unused)
{
    a = 0;
    b = 2;
    return unused;
}

static void *right(void *unused)
{
    x = 1;
    y = 2;
    return unused;
}

int main(void)
{
#ifdef INITIALISE
    a = b = x = y = 0;
#endif
    run_both();
}
