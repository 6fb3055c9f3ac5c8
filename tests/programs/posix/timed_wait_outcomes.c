// expect: assertion
// flags: --keep-going
// violations: 2
// report: !(error == ETIMEDOUT && ready)
// report: !(error == 0 && !ready)
// A wait can time out although the flag is set when it returns, and can end spuriously.
#include <assert.h>
#include <errno.h>
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int ready;

void *announce(void *arg) {
    pthread_mutex_lock(&lock);
    ready = 1;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&lock);
    return arg;
}

int main(void) {
    pthread_t t;
    pthread_mutex_lock(&lock);
    pthread_create(&t, NULL, announce, NULL);
    int error = pthread_cond_timedwait(&changed, &lock, &(struct timespec){0});
    assert(!(error == ETIMEDOUT && ready));
    assert(!(error == 0 && !ready));
}
