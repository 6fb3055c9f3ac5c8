// expect: deadlock
// One thread waits for ever while another goes round a cycle that passes through every rank. Only the
// owners' answers tell where the cycle closes.
#include <pthread.h>

_Atomic int phase;

void *circle(void *argument)
{
    for (;;)
        phase = (phase + 1) % 40;
    return argument;
}

int main(void)
{
    pthread_t other;
    pthread_create(&other, 0, circle, 0);
    while (phase != 40) {
    }
}
