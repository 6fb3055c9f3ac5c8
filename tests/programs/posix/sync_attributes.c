// expect: verified
// Each attribute of a primitive has its default, keeps a valid value and refuses an invalid one.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <pthread.h>

#define CHECK(kind, name, first, second)                                                           \
    assert(pthread_##kind##attr_get##name(&kind, &value) == 0 && value == first);                  \
    assert(pthread_##kind##attr_set##name(&kind, second) == 0);                                    \
    assert(pthread_##kind##attr_set##name(&kind, 777) == EINVAL);                                  \
    assert(pthread_##kind##attr_get##name(&kind, &value) == 0 && value == second)
#define FAMILY(kind)                                                                               \
    pthread_##kind##attr_t kind;                                                                   \
    assert(pthread_##kind##attr_init(&kind) == 0);                                                 \
    CHECK(kind, pshared, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED)

int main(void) {
    int value;
    FAMILY(mutex);
    FAMILY(cond);
    FAMILY(rwlock);
    FAMILY(barrier);
    CHECK(mutex, type, PTHREAD_MUTEX_DEFAULT, PTHREAD_MUTEX_ERRORCHECK);
    CHECK(mutex, protocol, PTHREAD_PRIO_NONE, PTHREAD_PRIO_INHERIT);
    CHECK(mutex, robust, PTHREAD_MUTEX_STALLED, PTHREAD_MUTEX_ROBUST);
    CHECK(mutex, prioceiling, 1, 99);
    CHECK(cond, clock, CLOCK_REALTIME, CLOCK_MONOTONIC);
    CHECK(rwlock, kind_np, PTHREAD_RWLOCK_PREFER_READER_NP, PTHREAD_RWLOCK_PREFER_WRITER_NP);
    assert(pthread_mutexattr_destroy(&mutex) == 0 && pthread_condattr_destroy(&cond) == 0);
    assert(pthread_rwlockattr_destroy(&rwlock) == 0 && pthread_barrierattr_destroy(&barrier) == 0);
}
