// expect: assertion
// modes: str+por
// main makes 1,024 threads that all block, and gets to the end of its loop.
#include <assert.h>
#include <pthread.h>

pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
void *wait_at_gate(void *arg) { pthread_mutex_lock(&gate); return arg; }
int main(void) {
    pthread_t threads[1024];
    int made = 0;
    pthread_mutex_lock(&gate);
    for (int i = 0; i < 1024; i++) made += pthread_create(&threads[i], 0, wait_at_gate, 0) == 0;
    assert(made != 1024); // HERE
}
