// expect: assertion
// modes: none str
// The reader's loads are one transaction only while `armed` is 0, which it never touches itself.
// In the last of main's choices every thread has been met before, and it must still be cut.
#include <assert.h>
#include <llstr.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdlib.h>

static atomic_int x;
static sem_t torn, never;

static void *reader(void *unused) {
    int before = x;
    if (x != before)
        sem_post(&torn);
    sem_wait(&never);
    return unused;
}

static void *writer(void *armed) {
    if (*(atomic_int *)armed)
        x = 1;
    sem_wait(&never);
    return NULL;
}

static void *judge(void *round) {
    sem_wait(&torn);
    assert((long)round < 2); // HERE
    return NULL;
}

int main(void) {
    pthread_t threads[3];
    sem_init(&torn, 0, 0);
    sem_init(&never, 0, 0);
    long round = llstr_choose(0, 2);
    atomic_int armed = llstr_choose(0, 1);
    pthread_create(&threads[0], NULL, reader, NULL);
    pthread_create(&threads[1], NULL, writer, &armed);
    pthread_create(&threads[2], NULL, judge, (void *)round);
    exit(0);
}
