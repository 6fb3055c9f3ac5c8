/* liburcu's lock-free stack gives each node to one thread, which may free it at once. Check it with
 * --volatile-is-atomic, which is how liburcu uses volatile. */
#define _LGPL_SOURCE /* the inline implementation */
#include "run_threads.h"

#include <stdlib.h>
#include <urcu/lfstack.h>

enum { THREADS = 3 };

struct item {
    struct cds_lfs_node node;
    intptr_t owner;
};

static struct cds_lfs_stack stack;
static int deliveries[THREADS];

static void *worker(void *id)
{
    struct item *item = malloc(sizeof *item);
    item->owner = (intptr_t)id;
    cds_lfs_node_init(&item->node);
    cds_lfs_push(&stack, &item->node);

    struct cds_lfs_node *node = cds_lfs_pop_blocking(&stack);
    assert(node);
    item = caa_container_of(node, struct item, node);
    deliveries[item->owner]++;
    free(item);
    return NULL;
}

int main(void)
{
    cds_lfs_init(&stack);
    run_threads(THREADS, worker);
    for (int i = 0; i < THREADS; i++)
        assert(deliveries[i] == 1);
    assert(cds_lfs_empty(&stack));
    cds_lfs_destroy(&stack);
}
