// expect: verified
// warnings: 0
// A request ends a thread at each cancellation point, whenever it comes, unless it is disabled.
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t never = PTHREAD_COND_INITIALIZER;
pthread_once_t once = PTHREAD_ONCE_INIT;
pthread_t main_thread;
sem_t empty;
int cleaned, passed;
const struct timespec past = {0, 0};

void unlock(void *mutex) { cleaned++; pthread_mutex_unlock(mutex); }

void *in_wait(void *timed) {
    pthread_mutex_lock(&lock);
    pthread_cleanup_push(unlock, &lock);
    for (;;)
        timed ? pthread_cond_timedwait(&never, &lock, &past) : pthread_cond_wait(&never, &lock);
    pthread_cleanup_pop(0);
}
void *in_semaphore(void *arg) { sem_wait(&empty); return arg; }
void *in_join(void *arg) { pthread_join(main_thread, NULL); return arg; }
void *in_sleep(void *arg) { for (;;) usleep(1); return arg; }
void *in_pause(void *arg) { pause(); return arg; }
void block(void) { sem_wait(&empty); }
void *in_once(void *arg) { pthread_once(&once, block); return arg; }
void pass(void) { passed++; }

void *deferring(void *arg) {
    int old;
    assert(pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &old) == 0);
    assert(old == PTHREAD_CANCEL_ENABLE);
    sem_wait(&empty);
    pthread_testcancel();
    pthread_setcancelstate(old, NULL);
    passed++;
    pthread_testcancel();
    return arg;
}

void *at_once(void *arg) {
    int old;
    assert(pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, &old) == 0);
    assert(old == PTHREAD_CANCEL_DEFERRED);
    pthread_cancel(pthread_self());
    return arg;
}

pthread_t start(void *(*routine)(void *), void *arg) {
    pthread_t t;
    pthread_create(&t, NULL, routine, arg);
    return t;
}
void was_cancelled(pthread_t t) {
    void *result;
    assert(pthread_join(t, &result) == 0 && result == PTHREAD_CANCELED);
}
void cancel(pthread_t t) { assert(pthread_cancel(t) == 0); was_cancelled(t); }

int main(void) {
    main_thread = pthread_self();
    sem_init(&empty, 0, 0);
    assert(pthread_setcancelstate(77, NULL) == EINVAL && pthread_setcanceltype(77, NULL) == EINVAL);
    cancel(start(in_wait, NULL));
    cancel(start(in_wait, &lock));
    assert(cleaned == 2 && pthread_mutex_trylock(&lock) == 0);
    cancel(start(in_semaphore, NULL));
    cancel(start(in_join, NULL));
    cancel(start(in_sleep, NULL));
    cancel(start(in_pause, NULL));
    cancel(start(in_once, NULL));
    pthread_once(&once, pass);
    was_cancelled(start(at_once, NULL));
    pthread_t t = start(deferring, NULL);
    pthread_cancel(t);
    sem_post(&empty);
    was_cancelled(t);
    assert(passed == 2);
}
