// expect: assertion
// flags: --keep-going
// violations: 1
// Nidhugg's awaits go on just when their comparison holds, signed or not.
#include <assert.h>
#include <pthread.h>

int __VERIFIER_load_await_aint(int *, int, int), __VERIFIER_xchg_await_aint(int *, int, int, int);
enum { UNSIGNED_GREATER = 1, EQUAL = 2, SIGNED_LESS = 12 };
int word;

void *work(void *arg) {
    assert(__VERIFIER_xchg_await_aint(&word, -1, EQUAL, 1) == 1);
    return arg;
}

int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, work, NULL);
    __VERIFIER_xchg_await_aint(&word, 1, EQUAL, 0);
    assert(__VERIFIER_load_await_aint(&word, UNSIGNED_GREATER, 1) == -1);
    assert(__VERIFIER_load_await_aint(&word, SIGNED_LESS, 0) == -1);
    assert(!"reached"); // HERE
}
