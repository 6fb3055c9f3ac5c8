// expect: verified
// native: no, it never ends
// Endless rounds at a barrier have finitely many states, also with more threads than it takes.
#include <pthread.h>

pthread_barrier_t barrier;

void *work(void *arg) {
    for (;;)
        pthread_barrier_wait(&barrier);
    return arg;
}

int main(void) {
    pthread_t a, b;
    pthread_barrier_init(&barrier, NULL, 2);
    pthread_create(&a, NULL, work, NULL);
    pthread_create(&b, NULL, work, NULL);
    work(NULL);
}
