// expect: assertion
// Each round publishes a new block in the same slot, and starts a thread under the same number.
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdlib.h>

static sem_t go, done;
static atomic_int x;

static void *use(void *block) {
    if (*(int *)block == 2)
        x = 1;
    free(block);
    return NULL;
}

static void *spawn(void *unused) {
    for (int i = 0; i < 3; i++) {
        sem_wait(&go);
        int *block = malloc(sizeof *block);
        *block = i;
        pthread_t thread;
        pthread_create(&thread, NULL, use, block);
        pthread_join(thread, NULL);
        sem_post(&done);
    }
    return unused;
}

int main(void) {
    pthread_t thread;
    sem_init(&go, 0, 2);
    sem_init(&done, 0, 0);
    pthread_create(&thread, NULL, spawn, NULL);
    sem_wait(&done);
    sem_wait(&done);
    sem_post(&go);
    assert(x == 0); // HERE
}
