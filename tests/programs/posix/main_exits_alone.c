// expect: assertion
// flags: --keep-going
// violations: 1
// After pthread_exit from main the others go on, and the last of them runs the exit handlers.
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

pthread_t main_thread;
int finished;

void at_end(void) {
    assert(finished);
    assert(!"reached"); // HERE
}

void *work(void *arg) {
    void *result;
    assert(pthread_join(main_thread, &result) == 0 && result == &finished);
    finished = 1;
    return arg;
}

int main(void) {
    pthread_t t;
    atexit(at_end);
    main_thread = pthread_self();
    pthread_create(&t, NULL, work, NULL);
    pthread_exit(&finished);
}
