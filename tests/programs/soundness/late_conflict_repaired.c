// expect: assertion
// The writer shows only when the round has done too much work to start again. The state in which
// the reader's two loads were taken for one step must then be expanded once more.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { STEPS = 4, WORK = 2000000 };
static atomic_int turn, x;

static void *work(void *sum) {
    for (long i = 0; i < WORK; i++)
        sum = (char *)sum + i % 2;
    x = 0;
    return sum;
}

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
    pthread_t threads[4];
    pthread_create(&threads[3], NULL, work, NULL);
    pthread_join(threads[3], NULL);
    pthread_create(&threads[0], NULL, reader, NULL);
    pthread_create(&threads[1], NULL, take_turns, NULL);
    pthread_create(&threads[2], NULL, take_turns, (void *)1);
}
