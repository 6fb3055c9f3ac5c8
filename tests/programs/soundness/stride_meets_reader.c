// expect: assertion
// A long loop must stop at the one cell that another thread reads, which it does only late.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { CELLS = 700, WATCHED = 650 };
static atomic_int cells[CELLS];

static void *filler(void *unused) {
    for (int i = 0; i < CELLS; i++) {
        cells[i] = 1;
        cells[i] = 0;
    }
    return unused;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, filler, NULL);
    assert(cells[WATCHED] == 0); // HERE
    pthread_join(thread, NULL);
}
