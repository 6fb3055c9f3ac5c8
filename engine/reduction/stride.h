/* Long loops over shared memory that nobody else touches. Once a transaction keeps coming back to
 * the same few loads and stores, and they move both ways whatever memory holds, the graph is told
 * that they may follow each other in any order. The machine can then run them without stopping. */
#ifndef LLSTR_STRIDE_H
#define LLSTR_STRIDE_H

#include "reduction/movers.h"

enum { STRIDE_NODES = 12 };

/* Of one transaction, since its last operation of another kind. Empty when both counts are 0. */
struct stride {
    uint32_t count, recent_count;
    node_t nodes[STRIDE_NODES];
    struct permit permits[STRIDE_NODES];
    node_t recent[STRIDE_NODES];
};

/* Takes the frozen thread's pending load or store, which the transaction has decided to run, and as
 * many more as it can up to `limit`. The thread's node is then that of the last one. Returns NULL,
 * having done nothing, if the operation is not part of such a loop. */
const struct step *stride_run(struct stride *stride, struct movers *movers, uint32_t thread,
                              uint32_t limit);

#endif
