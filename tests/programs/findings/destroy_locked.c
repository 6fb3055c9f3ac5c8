// expect: sync-misuse
// A mutex is destroyed before its holder has unlocked it.
#include "pair.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_int done;

static void first(void)
{
    while (!done) {
    }
    pthread_mutex_destroy(&lock); // HERE
}

static void second(void)
{
    pthread_mutex_lock(&lock);
    done = !NEAR_MISS;
    pthread_mutex_unlock(&lock);
    done = 1;
}
