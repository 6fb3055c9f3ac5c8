// expect: sync-misuse
// A destroyed mutex is locked.
#include "pair.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_int go;

static void first(void)
{
    pthread_mutex_destroy(&lock);
    if (NEAR_MISS)
        pthread_mutex_init(&lock, NULL);
    go = 1;
}

static void second(void)
{
    if (go) {
        pthread_mutex_lock(&lock); // HERE
        pthread_mutex_unlock(&lock);
    }
}
