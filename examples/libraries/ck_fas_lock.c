/* Concurrency Kit's test-and-set lock excludes, and every thread gets it in the end. */
#include "run_threads.h"

#include <ck_spinlock.h>

enum { THREADS = 3, ROUNDS = 2 };

static ck_spinlock_fas_t lock = CK_SPINLOCK_FAS_INITIALIZER;
static int counter;

static void *worker(void *id)
{
    for (int round = 0; round < ROUNDS; round++) {
        if (id || !ck_spinlock_fas_trylock(&lock))
            ck_spinlock_fas_lock(&lock);
        counter++;
        ck_spinlock_fas_unlock(&lock);
    }
    return NULL;
}

int main(void)
{
    run_threads(THREADS, worker);
    assert(counter == THREADS * ROUNDS);
    assert(!ck_spinlock_fas_locked(&lock));
}
