// expect: assertion
// `done` seems to change only once, so that the reader's two loads commute with every store. The
// store that takes it back shows only after the exchanges have alternated all the way.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { STEPS = 3 };
static atomic_int turn, done;

static void *take_turns(void *name) {
    int seen = 0;
    for (int i = 0; i < STEPS; i++)
        seen += atomic_exchange(&turn, (int)(long)name) != (long)name;
    if (name)
        done = seen < STEPS;
    return NULL;
}

static void *reader(void *unused) {
    done = 1;
    int first = done;
    assert(done == first); // HERE
    return unused;
}

int main(void) {
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, reader, NULL);
    pthread_create(&threads[1], NULL, take_turns, NULL);
    pthread_create(&threads[2], NULL, take_turns, (void *)1);
}
