/* Concurrency Kit's ticket lock excludes, and every thread gets it in the end. */
#include "run_threads.h"

#include <ck_spinlock.h>

enum { THREADS = 3, ROUNDS = 2 };

static ck_spinlock_ticket_t lock = CK_SPINLOCK_TICKET_INITIALIZER;
static int counter;

static void *worker(void *id)
{
    for (int round = 0; round < ROUNDS; round++) {
        if (id || !ck_spinlock_ticket_trylock(&lock))
            ck_spinlock_ticket_lock(&lock);
        counter++;
        ck_spinlock_ticket_unlock(&lock);
    }
    return NULL;
}

int main(void)
{
    run_threads(THREADS, worker);
    assert(counter == THREADS * ROUNDS);
    assert(!ck_spinlock_ticket_locked(&lock));
}
