// expect: verified
// flags: --svcomp
// native: no, only verifiers define these calls
// Only reach_error counts: abort and a failed assert end a run silently, and a deadlock is no error.
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

_Bool __VERIFIER_nondet_bool(void);
void reach_error(void) { assert(0); }
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void *work(void *arg) { pthread_mutex_lock(&lock); return arg; }

int main(void) {
    if (__VERIFIER_nondet_bool())
        abort();
    assert(__VERIFIER_nondet_bool());
    pthread_t t;
    pthread_mutex_lock(&lock);
    pthread_create(&t, NULL, work, NULL);
    pthread_join(t, NULL);
    reach_error();
}
