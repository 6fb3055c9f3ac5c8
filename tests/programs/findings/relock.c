// expect: sync-misuse
// A normal mutex is locked again on a rare path.
#include "pair.h"

static pthread_mutex_t lock;
static atomic_int urgent;

static void first(void)
{
    urgent = 1;
}

static void second(void)
{
    pthread_mutexattr_t kind;
    pthread_mutexattr_init(&kind);
    if (NEAR_MISS)
        pthread_mutexattr_settype(&kind, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&lock, &kind);
    pthread_mutex_lock(&lock);
    if (urgent) {
        pthread_mutex_lock(&lock); // HERE
        pthread_mutex_unlock(&lock);
    }
    pthread_mutex_unlock(&lock);
}
