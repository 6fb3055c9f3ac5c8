// expect: sync-misuse
// The result of a trylock is ignored.
#include "pair.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void first(void)
{
    pthread_mutex_lock(&lock);
    pthread_mutex_unlock(&lock);
}

static void second(void)
{
    if (pthread_mutex_trylock(&lock) == 0 || !NEAR_MISS)
        pthread_mutex_unlock(&lock); // HERE
}
