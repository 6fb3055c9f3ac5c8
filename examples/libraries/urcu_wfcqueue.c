/* liburcu's wait-free queue delivers each producer's nodes in order, and is done with a node once
 * it has been dequeued. Check it with --volatile-is-atomic, which is how liburcu uses volatile. */
#define _LGPL_SOURCE /* the inline implementation */
#include "run_threads.h"

#include <stdlib.h>
#include <urcu/wfcqueue.h>

enum { PRODUCERS = 2, VALUES = 2 };

struct item {
    struct cds_wfcq_node node;
    intptr_t producer, number;
};

static struct cds_wfcq_head head;
static struct cds_wfcq_tail tail;

static void produce(intptr_t id)
{
    for (intptr_t number = 0; number < VALUES; number++) {
        struct item *item = malloc(sizeof *item);
        *item = (struct item){.producer = id, .number = number};
        cds_wfcq_node_init(&item->node);
        cds_wfcq_enqueue(&head, &tail, &item->node);
    }
}

static void consume(void)
{
    intptr_t received[PRODUCERS] = {0};
    for (int i = 0; i < PRODUCERS * VALUES; i++) {
        struct cds_wfcq_node *node;
        while (!(node = cds_wfcq_dequeue_blocking(&head, &tail)))
            caa_cpu_relax();
        struct item *item = caa_container_of(node, struct item, node);
        assert(item->number == received[item->producer]);
        received[item->producer]++;
        free(item);
    }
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
    cds_wfcq_init(&head, &tail);
    run_threads(PRODUCERS + 1, worker);
    assert(cds_wfcq_empty(&head, &tail));
    cds_wfcq_destroy(&head, &tail);
}
