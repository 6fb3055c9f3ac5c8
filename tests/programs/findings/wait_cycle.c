// expect: deadlock
// A thread joins one that needs its lock, while main runs for ever.
#include "pair.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_int tick;

static void *helper(void *unused)
{
    pthread_mutex_lock(&lock);
    pthread_mutex_unlock(&lock);
    return unused;
}

static void first(void)
{
    for (;;)
        tick = !tick;
}

static void second(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, helper, NULL);
    pthread_mutex_lock(&lock);
    if (NEAR_MISS)
        pthread_mutex_unlock(&lock);
    pthread_join(thread, NULL);
    if (!NEAR_MISS)
        pthread_mutex_unlock(&lock);
}
