// expect: assertion
// The writer is a stubborn set by itself while `armed` is 0, and stands at the same place when it
// is 1. By the last round of main's choice its transaction is recalled, and must not run alone.
#include <assert.h>
#include <llstr.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>

static atomic_int armed, x;
static sem_t gate;

static void *writer(void *unused) {
    if (armed)
        x = 1;
    sem_wait(&gate);
    return unused;
}

static void *reader(void *unused) {
    return x ? unused : &x;
}

int main(void) {
    pthread_t threads[2];
    void *was_first;
    armed = llstr_choose(0, 1);
    long round = llstr_choose(0, 3);
    sem_init(&gate, 0, 0);
    pthread_create(&threads[0], NULL, writer, NULL);
    pthread_create(&threads[1], NULL, reader, NULL);
    pthread_join(threads[1], &was_first);
    assert(!(armed && round == 3 && was_first)); // HERE
    sem_post(&gate);
}
