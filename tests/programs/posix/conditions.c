// expect: verified
// warnings: 0
// A broadcast wakes all, after which the variable may be freed; and the failures of a wait.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

pthread_mutex_t lock = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
pthread_cond_t *changed, answered = PTHREAD_COND_INITIALIZER;
int ready, answers;
const struct timespec past = {0, 0}, invalid = {0, -1};

void *waiter(void *arg) {
    pthread_mutex_lock(&lock);
    while (!ready)
        assert(pthread_cond_wait(changed, &lock) == 0);
    answers++;
    assert(pthread_cond_signal(&answered) == 0 && pthread_mutex_unlock(&lock) == 0);
    return arg;
}

int main(void) {
    changed = malloc(sizeof *changed);
    assert(pthread_cond_init(changed, NULL) == 0 && pthread_cond_wait(changed, &lock) == EPERM);
    pthread_mutex_lock(&lock);
    assert(pthread_cond_timedwait(changed, &lock, &invalid) == EINVAL);
    assert(pthread_cond_clockwait(changed, &lock, CLOCK_BOOTTIME, &past) == EINVAL);
    int error;
    while (!(error = pthread_cond_timedwait(changed, &lock, &past)))
        continue;
    assert(error == ETIMEDOUT && pthread_mutex_unlock(&lock) == 0);

    pthread_t a, b;
    pthread_create(&a, NULL, waiter, NULL);
    pthread_create(&b, NULL, waiter, NULL);
    pthread_mutex_lock(&lock);
    ready = 1;
    assert(pthread_cond_broadcast(changed) == 0);
    pthread_mutex_unlock(&lock);
    assert(pthread_cond_destroy(changed) == 0);
    free(changed);
    pthread_mutex_lock(&lock);
    while (answers < 2) {
        error = pthread_cond_clockwait(&answered, &lock, CLOCK_MONOTONIC, &past);
        assert(error == 0 || error == ETIMEDOUT);
    }
    pthread_mutex_unlock(&lock);
    pthread_join(a, NULL);
    pthread_join(b, NULL);
}
