// expect: verified
// warnings: 0
// A robust mutex tells of its holder's end, also to a waiter, and is lost unless it is repaired.
#include <assert.h>
#include <errno.h>
#include <pthread.h>

pthread_mutex_t repaired, lost, released;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int started;

void *die(void *arg) {
    pthread_mutex_lock(&lost);
    pthread_mutex_lock(&released);
    pthread_mutex_lock(&repaired);
    pthread_mutex_unlock(&released);
    started = 1;
    pthread_cond_signal(&changed);
    return arg;
}

int main(void) {
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    pthread_mutex_init(&repaired, &attributes);
    pthread_mutex_init(&lost, &attributes);
    pthread_mutex_init(&released, &attributes);
    assert(pthread_mutex_unlock(&lost) == EPERM && pthread_mutex_lock(&repaired) == 0);
    assert(pthread_mutex_consistent(&repaired) == EINVAL);

    pthread_t t;
    pthread_create(&t, NULL, die, NULL);
    int error = 0;
    while (!started)
        error = pthread_cond_wait(&changed, &repaired);
    assert(error == EOWNERDEAD && pthread_mutex_consistent(&repaired) == 0);
    assert(pthread_mutex_unlock(&repaired) == 0 && pthread_mutex_trylock(&repaired) == 0);
    assert(pthread_mutex_lock(&lost) == EOWNERDEAD && pthread_mutex_unlock(&lost) == 0);
    assert(pthread_mutex_lock(&lost) == ENOTRECOVERABLE && pthread_mutex_lock(&released) == 0);
    pthread_join(t, NULL);

    pthread_mutex_t unsupported;
    pthread_mutexattr_setprotocol(&attributes, PTHREAD_PRIO_PROTECT);
    assert(pthread_mutex_init(&unsupported, &attributes) == ENOTSUP);
}
