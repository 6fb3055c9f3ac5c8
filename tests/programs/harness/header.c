// expect: verified
// warnings: 0
// llstr.h: a choice stays in its range, an assumption prunes, and nested sections exclude.
#include <assert.h>
#include <limits.h>
#include <llstr.h>
#include <pthread.h>

int counter;

void *work(void *arg) {
    llstr_atomic_begin();
    int old = counter;
    llstr_atomic_begin();
    llstr_atomic_end();
    counter = old + 1;
    llstr_atomic_end();
    return arg;
}

int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, work, NULL);
    work(NULL);
    pthread_join(t, NULL);
    assert(counter == 2 && llstr_choose(LONG_MIN, LONG_MIN) == LONG_MIN);
    long n = llstr_choose(-2, 2);
    assert(n >= -2 && n <= 2);
    llstr_assume(n != 2);
    assert(n != 2);
}
