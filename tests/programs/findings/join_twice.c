// expect: sync-misuse
// Two threads join the same thread.
#include "pair.h"

static _Atomic pthread_t worker;

static void *idle(void *unused)
{
    return unused;
}

static void reap(void)
{
    pthread_t thread = NEAR_MISS ? atomic_exchange(&worker, 0) : worker;
    if (thread)
        pthread_join(thread, NULL); // HERE
}

static void first(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, idle, NULL);
    worker = thread;
    reap();
}

static void second(void)
{
    reap();
}
