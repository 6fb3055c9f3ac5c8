// expect: verified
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
