/* The queue lock of Mellor-Crummey and Scott: each waiter spins on a node on its own stack. */
#include "critical_section.h"

struct waiter {
    _Atomic(struct waiter *) next;
    atomic_int waiting;
};
static _Atomic(struct waiter *) tail;

static void acquire(struct waiter *me)
{
    atomic_store(&me->next, NULL);
    atomic_store(&me->waiting, 1);
    struct waiter *ahead = atomic_exchange(&tail, me);
    if (!ahead)
        return;
    atomic_store(&ahead->next, me);
    while (atomic_load(&me->waiting)) {
    }
}

static void release(struct waiter *me)
{
    struct waiter *next = atomic_load(&me->next), *last = me;
    if (!next && atomic_compare_exchange_strong(&tail, &last, NULL))
        return;
    while (!next)
        next = atomic_load(&me->next);
    atomic_store(&next->waiting, 0);
}

static void *worker(void *arg)
{
    (void)arg;
    struct waiter me;
    for (int k = 0; k < K; k++) {
        acquire(&me);
        critical_section();
        release(&me);
    }
    return NULL;
}
