// expect: deadlock
// Two threads each wait for the other to post first.
#include "pair.h"

#include <semaphore.h>

static sem_t ping, pong;

__attribute__((constructor)) static void set_up(void)
{
    sem_init(&ping, 0, NEAR_MISS);
    sem_init(&pong, 0, 0);
}

static void first(void)
{
    sem_wait(&ping);
    sem_post(&pong);
}

static void second(void)
{
    sem_wait(&pong);
    sem_post(&ping);
}
