/* Concurrency Kit's MCS lock excludes, and every thread gets it in the end. */
#include "run_threads.h"

#include <ck_spinlock.h>

enum { THREADS = 3, ROUNDS = 2 };

static ck_spinlock_mcs_t lock = CK_SPINLOCK_MCS_INITIALIZER;
static int counter;

static void *worker(void *id)
{
    ck_spinlock_mcs_context_t node;
    for (int round = 0; round < ROUNDS; round++) {
        if (id || !ck_spinlock_mcs_trylock(&lock, &node))
            ck_spinlock_mcs_lock(&lock, &node);
        counter++;
        ck_spinlock_mcs_unlock(&lock, &node);
    }
    return NULL;
}

int main(void)
{
    run_threads(THREADS, worker);
    assert(counter == THREADS * ROUNDS);
    assert(!ck_spinlock_mcs_locked(&lock));
}
