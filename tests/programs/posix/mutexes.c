// expect: verified
// warnings: 0
// The results of each type of mutex, and of a spin lock, for the holder and for a stranger.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

pthread_mutex_t normal = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t recursive = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
pthread_mutex_t checking = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
pthread_mutex_t adaptive = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP;
pthread_spinlock_t spin;
const struct timespec past = {0, 0}, invalid = {0, 1000000000};

void *stranger(void *arg) {
    assert(pthread_mutex_trylock(&normal) == EBUSY && pthread_mutex_trylock(&recursive) == EBUSY);
    assert(pthread_mutex_timedlock(&normal, &past) == ETIMEDOUT);
    assert(pthread_mutex_timedlock(&normal, &invalid) == EINVAL);
    assert(pthread_mutex_clocklock(&checking, CLOCK_MONOTONIC, &past) == ETIMEDOUT);
    assert(pthread_mutex_unlock(&recursive) == EPERM && pthread_mutex_unlock(&checking) == EPERM);
    assert(pthread_spin_trylock(&spin) == EBUSY);
    return arg;
}

int main(void) {
    assert(pthread_mutex_lock(&normal) == 0 && pthread_mutex_trylock(&normal) == EBUSY);
    assert(pthread_mutex_timedlock(&normal, &past) == ETIMEDOUT);
    assert(pthread_mutex_lock(&recursive) == 0 && pthread_mutex_trylock(&recursive) == 0);
    assert(pthread_mutex_timedlock(&recursive, &past) == 0);
    assert(pthread_mutex_unlock(&recursive) == 0 && pthread_mutex_unlock(&recursive) == 0);
    assert(pthread_mutex_trylock(&checking) == 0 && pthread_mutex_lock(&checking) == EDEADLK);
    assert(pthread_mutex_trylock(&checking) == EBUSY);
    assert(pthread_mutex_timedlock(&checking, &past) == EDEADLK);
    assert(pthread_spin_init(&spin, PTHREAD_PROCESS_PRIVATE) == 0 && pthread_spin_lock(&spin) == 0);
    pthread_t t;
    pthread_create(&t, NULL, stranger, NULL);
    pthread_join(t, NULL);
    assert(pthread_mutex_unlock(&normal) == 0 && pthread_mutex_unlock(&checking) == 0);
    assert(pthread_mutex_unlock(&recursive) == 0 && pthread_mutex_unlock(&recursive) == EPERM);
    assert(pthread_spin_unlock(&spin) == 0 && pthread_spin_trylock(&spin) == 0);
    assert(pthread_spin_unlock(&spin) == 0 && pthread_spin_destroy(&spin) == 0);

    assert(pthread_mutex_clocklock(&adaptive, CLOCK_BOOTTIME, &past) == EINVAL);
    assert(pthread_mutex_clocklock(&adaptive, CLOCK_REALTIME, &invalid) == 0);
    assert(pthread_mutex_consistent(&adaptive) == EINVAL && pthread_mutex_unlock(&adaptive) == 0);

    int ceiling;
    assert(pthread_mutex_getprioceiling(&adaptive, &ceiling) == EINVAL);
    assert(pthread_mutex_setprioceiling(&adaptive, 5, &ceiling) == EINVAL);

    // Initialising again after destroying is allowed, and may change the type.
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_ERRORCHECK);
    assert(pthread_mutex_destroy(&normal) == 0 && pthread_mutex_init(&normal, &attributes) == 0);
    assert(pthread_mutex_unlock(&normal) == EPERM);
    pthread_mutexattr_setprotocol(&attributes, PTHREAD_PRIO_PROTECT);
    pthread_mutex_init(&adaptive, &attributes);
    assert(pthread_mutex_setprioceiling(&adaptive, 5, &ceiling) == 0 && ceiling == 1);
    assert(pthread_mutex_getprioceiling(&adaptive, &ceiling) == 0 && ceiling == 5);
    pthread_mutex_t *fresh = malloc(sizeof *fresh);
    assert(pthread_mutex_init(fresh, NULL) == 0 && pthread_mutex_lock(fresh) == 0);
    assert(pthread_mutex_unlock(fresh) == 0 && pthread_mutex_destroy(fresh) == 0);
    free(fresh);
}
