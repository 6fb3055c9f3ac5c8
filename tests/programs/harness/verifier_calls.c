// expect: verified
// native: no, only verifiers define these calls
// Assumptions, sections, threads and ignored loop hints, as other checkers' harnesses use them.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

void __VERIFIER_assume(int), __VERIFIER_assert(int), __VERIFIER_error(void), reach_error(void);
void __VERIFIER_atomic_begin(void), __VERIFIER_atomic_end(void);
void __VERIFIER_loop_begin(void), __VERIFIER_spin_start(void), __VERIFIER_spin_end(int);
void __VERIFIER_loop_bound(int), *__VERIFIER_join(pthread_t);
pthread_t __VERIFIER_spawn(void *(*)(void *), void *);
pthread_t __VERIFIER_spawn_symmetric(void *(*)(void *), void *, pthread_t);
_Bool __VERIFIER_nondet_bool(void);

int held, counter;
atomic_int done;

void __VERIFIER_atomic_acquire(void) { __VERIFIER_assume(!held); held = 1; }

void *work(void *arg) {
    __VERIFIER_atomic_acquire();
    counter++;
    __VERIFIER_atomic_begin();
    held = 0;
    __VERIFIER_atomic_end();
    done++;
    return arg;
}

int main(void) {
    pthread_t a = __VERIFIER_spawn(work, &held), b = __VERIFIER_spawn_symmetric(work, NULL, a);
    __VERIFIER_loop_bound(1);
    __VERIFIER_loop_begin();
    while (__VERIFIER_spin_start(), done < 2)
        __VERIFIER_spin_end(0);
    __VERIFIER_assert(counter == 2);
    if (__VERIFIER_join(a) != &held)
        __VERIFIER_error();
    if (__VERIFIER_join(b) || __VERIFIER_nondet_bool() > 1)
        reach_error();
}
