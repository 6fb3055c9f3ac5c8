// expect: assertion
// The first thread is a stubborn set by itself at each state of a cycle that passes through every
// rank, so only the ignoring proviso lets the others run.
#include <assert.h>
#include <pthread.h>

_Atomic int phase, flag;

void *circle(void *argument)
{
    for (;;)
        phase = (phase + 1) % 40;
    return argument;
}

void *raise_flag(void *argument)
{
    flag = 1;
    return argument;
}

int main(void)
{
    pthread_t first, second;
    pthread_create(&first, 0, circle, 0);
    pthread_create(&second, 0, raise_flag, 0);
    assert(!flag);
    pthread_join(first, 0);
}
