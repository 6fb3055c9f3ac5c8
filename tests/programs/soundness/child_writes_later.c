// expect: assertion
// main's loads follow the creation in one transaction while the child is not known to write. No
// stored state has the child at its start and the loads still to come, yet that needs a repair.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int x, started;

static void *earlier(void *unused) {
    x++;
    return unused;
}

static void *child(void *unused) {
    started = 1;
    x = 2;
    for (;;) {
    }
    return unused;
}

int main(void) {
    pthread_t first, second;
    pthread_create(&first, NULL, earlier, NULL);
    (void)x;
    pthread_join(first, NULL);
    pthread_create(&second, NULL, child, NULL);
    int before = x;
    assert(x == before); // HERE
}
