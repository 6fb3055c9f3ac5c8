// expect: verified
// flags: --no-spurious
// Without spurious events, a wait that nobody wakes can only time out.
#include <assert.h>
#include <errno.h>
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;

int main(void) {
    pthread_mutex_lock(&lock);
    assert(pthread_cond_timedwait(&changed, &lock, &(struct timespec){0}) == ETIMEDOUT);
}
