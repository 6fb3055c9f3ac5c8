// expect: sync-misuse
// A condition variable is destroyed under its waiter.
#include "pair.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static int ready;

static void first(void)
{
    pthread_mutex_lock(&lock);
    ready = 1;
    if (NEAR_MISS)
        pthread_cond_broadcast(&changed);
    pthread_cond_destroy(&changed); // HERE
    pthread_mutex_unlock(&lock);
}

static void second(void)
{
    pthread_mutex_lock(&lock);
    while (!ready)
        pthread_cond_wait(&changed, &lock);
    pthread_mutex_unlock(&lock);
}
