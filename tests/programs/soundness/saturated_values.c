// expect: assertion
// The value that matters comes after more values than the graph follows for one location.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int counter, x;

static void *count(void *unused) {
    for (int i = 1; i <= 80; i++)
        counter = i;
    return unused;
}

static void *watch(void *unused) {
    if (counter == 70)
        x = 1;
    return unused;
}

int main(void) {
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, count, NULL);
    pthread_create(&threads[1], NULL, watch, NULL);
    int first = x;
    assert(x == first); // HERE
}
