// expect: verified
// states: none=46 tr=8 spor=11 str=8 str+por=6
// The paper's first program: two threads that share nothing, so each is one transaction.
// Its figure has four states, the corners of a square. Here main is a third thread: those four
// while it waits for `left`, two while it waits for `right`, the start and the end make eight.
// With stubborn sets only one side of the square is walked, in transactions or in single steps.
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
    run_both();
}
