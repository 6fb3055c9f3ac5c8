// expect: sync-misuse
// A mutex is freed while another thread holds it.
#include "pair.h"

static pthread_mutex_t *_Atomic shared;

static void first(void)
{
    while (!shared) {
    }
    free(shared); // HERE
}

static void second(void)
{
    pthread_mutex_t *lock = malloc(sizeof *lock);
    pthread_mutex_init(lock, NULL);
    pthread_mutex_lock(lock);
    if (NEAR_MISS)
        pthread_mutex_unlock(lock);
    shared = lock;
}
