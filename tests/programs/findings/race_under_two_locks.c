// expect: data-race
// flags: --races=error
// A reader and a writer hold different locks.
#include "pair.h"

static pthread_mutex_t locks[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
static int value;

static void first(void)
{
    pthread_mutex_lock(&locks[1]);
    value = 1;
    pthread_mutex_unlock(&locks[1]);
}

static void second(void)
{
    pthread_mutex_lock(&locks[NEAR_MISS]);
    assert(value < 2);
    pthread_mutex_unlock(&locks[NEAR_MISS]);
}
