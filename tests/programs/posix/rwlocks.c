// expect: verified
// warnings: 0
// Readers share and a writer excludes, with the results of each way of locking.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <pthread.h>

pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
int a, b;
const struct timespec past = {0, 0}, invalid = {0, -1};

void *beside_reader(void *arg) {
    assert(pthread_rwlock_trywrlock(&lock) == EBUSY);
    assert(pthread_rwlock_timedwrlock(&lock, &past) == ETIMEDOUT);
    assert(pthread_rwlock_clockwrlock(&lock, CLOCK_MONOTONIC, &past) == ETIMEDOUT);
    assert(pthread_rwlock_rdlock(&lock) == 0 && pthread_rwlock_tryrdlock(&lock) == 0);
    assert(pthread_rwlock_timedrdlock(&lock, &past) == 0);
    assert(pthread_rwlock_clockrdlock(&lock, CLOCK_MONOTONIC, &past) == 0);
    for (int i = 0; i < 4; i++)
        assert(pthread_rwlock_unlock(&lock) == 0);
    return arg;
}

void *beside_writer(void *arg) {
    assert(pthread_rwlock_tryrdlock(&lock) == EBUSY && pthread_rwlock_trywrlock(&lock) == EBUSY);
    assert(pthread_rwlock_timedrdlock(&lock, &past) == ETIMEDOUT);
    assert(pthread_rwlock_timedrdlock(&lock, &invalid) == EINVAL);
    assert(pthread_rwlock_clockrdlock(&lock, CLOCK_BOOTTIME, &past) == EINVAL);
    return arg;
}

void *reader(void *arg) {
    pthread_rwlock_rdlock(&lock);
    assert(a == b);
    pthread_rwlock_unlock(&lock);
    return arg;
}

void run(void *(*routine)(void *)) {
    pthread_t t;
    pthread_create(&t, NULL, routine, NULL);
    pthread_join(t, NULL);
}

int main(void) {
    pthread_rwlock_rdlock(&lock);
    run(beside_reader);
    pthread_rwlock_unlock(&lock);
    assert(pthread_rwlock_timedwrlock(&lock, &past) == 0);
    run(beside_writer);
    assert(pthread_rwlock_rdlock(&lock) == EDEADLK && pthread_rwlock_wrlock(&lock) == EDEADLK);
    assert(pthread_rwlock_timedwrlock(&lock, &past) == EDEADLK);
    assert(pthread_rwlock_unlock(&lock) == 0 && pthread_rwlock_destroy(&lock) == 0);

    assert(pthread_rwlock_init(&lock, NULL) == 0);
    pthread_t first, second;
    pthread_create(&first, NULL, reader, NULL);
    pthread_create(&second, NULL, reader, NULL);
    assert(pthread_rwlock_wrlock(&lock) == 0);
    a++, b++;
    pthread_rwlock_unlock(&lock);
    pthread_join(first, NULL);
    pthread_join(second, NULL);

    // Leftover data that looks like a count of readers is no lock in use.
    static union { int count; pthread_rwlock_t lock; } reused = {3};
    assert(pthread_rwlock_init(&reused.lock, NULL) == 0);
}
