// expect: verified
// native: no, it never ends
// Endless loops that set deadlines or take time stamps have finitely many states.
#include <assert.h>
#include <llstr.h>
#include <pthread.h>
#include <time.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
time_t latest;

void *tick(void *arg) {
    for (;;) {
        struct timespec deadline;
        clock_gettime(CLOCK_REALTIME, &deadline);
        deadline.tv_sec++;
        pthread_mutex_lock(&lock);
        pthread_cond_timedwait(&changed, &lock, &deadline);
        pthread_mutex_unlock(&lock);
    }
    return arg;
}

// No thread sees an earlier time than another has.
void *stamp(void *arg) {
    for (;;) {
        pthread_mutex_lock(&lock);
        time_t now = time(NULL);
        assert(now >= latest);
        latest = now;
        pthread_mutex_unlock(&lock);
    }
    return arg;
}

int main(void) {
    void *(*routine)(void *) = llstr_choose(0, 1) ? tick : stamp;
    pthread_t t;
    pthread_create(&t, NULL, routine, NULL);
    routine(NULL);
}
