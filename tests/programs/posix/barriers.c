// expect: verified
// warnings: 0
// Each round has one serial thread, nobody passes early, and any thread may then free the barrier.
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

pthread_barrier_t *barrier;
int arrived[2][3];
atomic_int serial;

void *work(void *arg) {
    long me = (long)arg;
    pthread_barrier_t *mine = barrier;
    for (int round = 0; round < 2; round++) {
        arrived[round][me] = 1;
        int result = pthread_barrier_wait(mine);
        assert(result == 0 || result == PTHREAD_BARRIER_SERIAL_THREAD);
        assert(arrived[round][(me + 1) % 3]);
        if (result)
            assert(serial++ == round);
    }
    return NULL;
}

int main(void) {
    barrier = malloc(sizeof *barrier);
    assert(pthread_barrier_init(barrier, NULL, 0) == EINVAL);
    assert(pthread_barrier_init(barrier, NULL, 3) == 0);
    pthread_t a, b;
    pthread_create(&a, NULL, work, (void *)1);
    pthread_create(&b, NULL, work, (void *)2);
    work(NULL);
    assert(pthread_barrier_destroy(barrier) == 0);
    free(barrier);
    pthread_join(a, NULL);
    pthread_join(b, NULL);
    assert(serial == 2);
}
