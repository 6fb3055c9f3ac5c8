// expect: assertion
// The writer shows only after thousands of states, when transactions are recalled from memory, and
// the reader's two loads have long been taken for one step.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { STEPS = 14 };
static atomic_int turn, x;

static void *take_turns(void *name) {
    int seen = 0;
    for (int i = 0; i < STEPS; i++)
        seen += atomic_exchange(&turn, (int)(long)name) != (long)name;
    if (name && seen == STEPS)
        x = 1;
    return NULL;
}

static void *reader(void *unused) {
    int first = x;
    assert(x == first); // HERE
    return unused;
}

int main(void) {
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, reader, NULL);
    pthread_create(&threads[1], NULL, take_turns, NULL);
    pthread_create(&threads[2], NULL, take_turns, (void *)1);
}
