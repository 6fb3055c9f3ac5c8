/* Concurrency Kit's ring, with two producers and one consumer, delivers each producer's values in
 * order while it fills up and wraps around. */
#include "run_threads.h"

#include <ck_ring.h>

enum { PRODUCERS = 2, VALUES = 3, SLOTS = 4 };

static ck_ring_t ring;
static ck_ring_buffer_t slots[SLOTS];

static void consume(void)
{
    intptr_t received[PRODUCERS] = {0};
    for (int i = 0; i < PRODUCERS * VALUES; i++) {
        void *item;
        while (!ck_ring_dequeue_mpsc(&ring, slots, &item))
            ck_pr_stall();
        intptr_t producer = (intptr_t)item % PRODUCERS, number = (intptr_t)item / PRODUCERS;
        assert(number == received[producer] + 1);
        received[producer] = number;
    }
}

static void produce(intptr_t id)
{
    for (intptr_t number = 1; number <= VALUES; number++)
        while (!ck_ring_enqueue_mpsc(&ring, slots, (void *)(number * PRODUCERS + id)))
            ck_pr_stall();
}

static void *worker(void *id)
{
    if ((intptr_t)id == PRODUCERS)
        consume();
    else
        produce((intptr_t)id);
    return NULL;
}

int main(void)
{
    ck_ring_init(&ring, SLOTS);
    run_threads(PRODUCERS + 1, worker);
    assert(ck_ring_size(&ring) == 0);
}
