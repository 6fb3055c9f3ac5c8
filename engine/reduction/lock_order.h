/* Which locks lie on a cycle of the learned lock order, and so may take part in a deadlock. */
#ifndef LLSTR_LOCK_ORDER_H
#define LLSTR_LOCK_ORDER_H

#include "reduction/graph.h"

/* Empty when zeroed. */
struct lock_order {
    uint32_t version;
    struct table cyclic;
    struct table relied; /* locks that were said to be on no cycle */
};

void lock_order_clear(struct lock_order *order);
bool lock_order_is_cyclic(struct lock_order *order, const struct graph *graph, uint64_t lock);
/* Are the locks that were said to be on no cycle still on none? */
bool lock_order_holds(struct lock_order *order, const struct graph *graph);

#endif
