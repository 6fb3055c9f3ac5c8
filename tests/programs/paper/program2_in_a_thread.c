// expect: verified
// states: none=104 tr=19 spor=18 str=10 str+por=8
// The paper's second program, run by a thread other than the first. The initialisation is now in
// the static footprints, and conflicts with every later write, so `tr` stores the states between
// them. `str` sees that it cannot happen again: program1's eight states, and two for main's create
// and join.
#define main program1
#include "program1.c"
#undef main

static void *program2(void *unused)
{
    a = b = x = y = 0;
    run_both();
    return unused;
}

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, program2, NULL);
    pthread_join(thread, NULL);
}
