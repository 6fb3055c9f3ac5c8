// expect: verified
// native: no, it never ends
// Endless loops that set deadlines or take time stamps have finitely many states.
#include <assert.h>
#include <pthread.h>
#include <time.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
time_t latest;

void *tick(void *arg) {
    pthread_mutex_lock(&lock);
    for (;;) {
        struct timespec deadline;
        clock_gettime(CLOCK_REALTIME, &deadline);
        assert(deadline.tv_sec >= latest);
        deadline.tv_sec++;
        pthread_cond_timedwait(&changed, &lock, &deadline);
    }
    return arg;
}

int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, tick, NULL);
    for (;;) {
        pthread_mutex_lock(&lock);
        latest = time(NULL);
        pthread_mutex_unlock(&lock);
    }
}
