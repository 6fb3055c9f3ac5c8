// expect: assertion
// The value that opens a branch is written in the middle of a long loop, through a helper that has
// two callers.
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>

static sem_t go, done;
static int total;
static atomic_int x;

static void add(int more) { total += more; }

static void *adder(void *unused) {
    sem_wait(&go);
    for (int i = 0; i < 400; i++)
        add(i == 350);
    add(1);
    sem_post(&done);
    return unused;
}

static void *judge(void *unused) {
    sem_wait(&done);
    if (total == 2)
        x = 1;
    return unused;
}

int main(void) {
    pthread_t threads[2];
    sem_init(&go, 0, 0);
    sem_init(&done, 0, 0);
    pthread_create(&threads[0], NULL, adder, NULL);
    pthread_create(&threads[1], NULL, judge, NULL);
    sem_post(&go);
    assert(x == 0); // HERE
}
