// expect: sync-misuse
// A thread is detached on a rare path, and joined on every path.
#include "pair.h"

static atomic_int hurry;

static void *idle(void *unused)
{
    return unused;
}

static void first(void)
{
    hurry = 1;
}

static void second(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, idle, NULL);
    if (hurry) {
        pthread_detach(thread);
        if (NEAR_MISS)
            return;
    }
    pthread_join(thread, NULL); // HERE
}
