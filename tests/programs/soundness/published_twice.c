// expect: assertion
// The second store of the pointer looks like the first, but publishes nothing. What follows it is
// still in the thread's future.
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdlib.h>

static sem_t go, done;
static int *slot;
static atomic_int x;

static void *lender(void *unused) {
    int *block = malloc(sizeof *block);
    for (int i = 0; i < 2; i++) {
        sem_wait(&go);
        slot = block;
        slot = NULL;
        sem_post(&done);
    }
    x = 1;
    return unused;
}

int main(void) {
    pthread_t thread;
    sem_init(&go, 0, 1);
    sem_init(&done, 0, 0);
    pthread_create(&thread, NULL, lender, NULL);
    sem_wait(&done);
    sem_post(&go);
    assert(x == 0); // HERE
    pthread_join(thread, NULL);
}
