/* Concurrency Kit's FIFO for many producers and consumers delivers each value once, and those of
 * one producer in order. */
#include "run_threads.h"

#include <ck_fifo.h>

enum { THREADS = 2, VALUES = 2 };

static ck_fifo_mpmc_t fifo;
static ck_fifo_mpmc_entry_t stub, entries[THREADS][VALUES];
static int deliveries[THREADS * VALUES];

static void *worker(void *argument)
{
    intptr_t id = (intptr_t)argument, latest[THREADS] = {0};
    for (intptr_t i = 0; i < VALUES; i++)
        ck_fifo_mpmc_enqueue(&fifo, &entries[id][i], (void *)(id * VALUES + i));
    for (int i = 0; i < VALUES; i++) {
        void *item;
        ck_fifo_mpmc_entry_t *garbage;
        bool found = ck_fifo_mpmc_dequeue(&fifo, &item, &garbage);
        assert(found);
        intptr_t value = (intptr_t)item;
        assert(value >= latest[value / VALUES]);
        latest[value / VALUES] = value;
        deliveries[value]++;
    }
    return NULL;
}

int main(void)
{
    ck_fifo_mpmc_init(&fifo, &stub);
    run_threads(THREADS, worker);
    for (int value = 0; value < THREADS * VALUES; value++)
        assert(deliveries[value] == 1);
    assert(CK_FIFO_MPMC_ISEMPTY(&fifo));
}
