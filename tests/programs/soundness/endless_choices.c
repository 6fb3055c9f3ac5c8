// expect: assertion
// After its store the thread only chooses, for ever. Its transaction must still end somewhere.
#include <assert.h>
#include <llstr.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int x;

static void *chooser(void *unused) {
    x = 1;
    for (;;)
        llstr_choose(0, 1);
    return unused;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, chooser, NULL);
    assert(x == 0); // HERE
}
