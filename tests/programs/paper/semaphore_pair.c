// expect: verified
// states: none=73 tr=16 spor=24 str=10 str+por=9
// The paper's P(m); x = 1; V(m) || P(m); x = 2; V(m). A wait moves right and a post moves left, so
// under `str` each thread is one transaction: program1's eight states, and two more because x ends
// as 1 or as 2. Stubborn sets must try both orders. `tr` sees two threads that write x, and cuts.
#include "two_threads.h"

#include <semaphore.h>

sem_t m;
int x;

static void *left(void *unused)
{
    sem_wait(&m);
    x = 1;
    sem_post(&m);
    return unused;
}

static void *right(void *unused)
{
    sem_wait(&m);
    x = 2;
    sem_post(&m);
    return unused;
}

int main(void)
{
    sem_init(&m, 0, 1);
    run_both();
}
