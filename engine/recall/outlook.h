/* What the other threads' places mean for a transaction. It sees them only through its inquiries
 * into their prospects, so places that give the same replies are alike to it: one outlook. */
#ifndef LLSTR_OUTLOOK_H
#define LLSTR_OUTLOOK_H

#include "reduction/movers.h"

/* Empty when zeroed. */
struct outlooks {
    ARRAY(struct inquiries) agendas; /* all that transactions from one node have asked */
    struct table agenda_numbers;     /* by node, plus 1 */
    struct table numbers;            /* by the outlook so far and the next reply */
    uint32_t version;                /* counts the changes to agendas */
};

void outlooks_clear(struct outlooks *outlooks);
size_t outlooks_bytes(const struct outlooks *outlooks);

/* Makes the outlooks from this node tell apart what these inquiries do. False if they are too many.
 */
bool outlooks_cover(struct outlooks *outlooks, node_t start, const struct inquiries *inquiries);

/* The outlook of a thread, given each thread's node or 0. It is never 0, and no other starting node
 * or earlier agenda has the same. */
uint32_t outlooks_find(struct outlooks *outlooks, struct movers *movers, const node_t *nodes,
                       uint32_t count, uint32_t thread);

#endif
