// expect: sync-misuse
// flags: --keep-going
// violations: 20
// report: unlocking a mutex that this thread does not hold
// report: locking a mutex that this thread already holds
// report: destroying a mutex that is locked
// report: initialising a mutex that is locked
// report: using a mutex that has been destroyed
// report: using a mutex that is uninitialised or overwritten
// report: unlocking a mutex that was overwritten while it was locked
// report: unlocking a read-write lock that this thread does not hold
// report: destroying a read-write lock that is locked
// report: initialising a read-write lock that is locked
// report: using a read-write lock that has been destroyed
// report: read-locking a non-recursive read-write lock twice
// report: locking a spin lock that this thread already holds
// report: unlocking a spin lock that this thread does not hold
// report: destroying a spin lock that is locked
// report: initialising a spin lock that is locked
// report: using a spin lock that has been destroyed
// report: using an attributes object that is uninitialised
#define _GNU_SOURCE
#include <llstr.h>
#include <pthread.h>
#include <string.h>

pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
pthread_rwlock_t rw = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;
pthread_spinlock_t s;

int main(void) {
    pthread_mutex_t unset;
    pthread_mutexattr_t unset_attributes;
    pthread_spin_init(&s, 0);
    switch (llstr_choose(1, 20)) {
    case 1: return pthread_mutex_unlock(&m);
    case 2: return pthread_mutex_lock(&m) + pthread_mutex_lock(&m);
    case 3: return pthread_mutex_lock(&m) + pthread_mutex_destroy(&m);
    case 4: return pthread_mutex_lock(&m) + pthread_mutex_init(&m, NULL);
    case 5: return pthread_mutex_destroy(&m) + pthread_mutex_lock(&m);
    case 6: return pthread_mutex_destroy(&m) + pthread_mutex_trylock(&m);
    case 7: return pthread_mutex_destroy(&m) + pthread_mutex_destroy(&m);
    case 8: return pthread_mutex_lock(&unset);
    case 9: return pthread_mutex_lock(&m) + !memset(&m, 0, sizeof m) + pthread_mutex_unlock(&m);
    case 10: return pthread_rwlock_unlock(&rw);
    case 11: return pthread_rwlock_rdlock(&rw) + pthread_rwlock_destroy(&rw);
    case 12: return pthread_rwlock_rdlock(&rw) + pthread_rwlock_init(&rw, NULL);
    case 13: return pthread_rwlock_destroy(&rw) + pthread_rwlock_rdlock(&rw);
    case 14: return pthread_rwlock_rdlock(&rw) + pthread_rwlock_rdlock(&rw);
    case 15: return pthread_spin_lock(&s) + pthread_spin_lock(&s);
    case 16: return pthread_spin_unlock(&s);
    case 17: return pthread_spin_lock(&s) + pthread_spin_destroy(&s);
    case 18: return pthread_spin_lock(&s) + pthread_spin_init(&s, 0);
    case 19: return pthread_spin_destroy(&s) + pthread_spin_lock(&s);
    case 20: return pthread_mutex_init(&m, &unset_attributes);
    }
}
