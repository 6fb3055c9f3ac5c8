/* What one other thread can do to an operation, whatever memory holds. The operation's own thread
 * stands still, so it is not joined and keeps its locks. This settles most of the questions that
 * footprints leave open, for a few cache hits and no look at the state. */
#ifndef LLSTR_PROSPECTS_H
#define LLSTR_PROSPECTS_H

#include "reduction/graph.h"

enum prospect {
    PROSPECT_UNKNOWN,
    PROSPECT_CLEAR,  /* no path of the graph leads to an access that is in the way */
    PROSPECT_OPEN,   /* it depends on values */
    PROSPECT_BARRED, /* nothing stops the thread from getting to one */
};

struct prospect_query {
    node_t own, other;
    chunk_t held; /* the locks of own's thread, as a blob; or 0 */
    enum question question;
};

/* Empty when zeroed. */
struct prospects {
    struct table known;
    ARRAY(uint32_t) marks;
    ARRAY(node_t) todo;
    uint32_t run;
};

void prospects_clear(struct prospects *prospects);

enum prospect prospects_work_out(struct prospects *prospects, const struct graph *graph,
                                 const struct names *names, struct prospect_query query);

static inline enum prospect prospects_ask(struct prospects *prospects, const struct graph *graph,
                                          const struct names *names, struct prospect_query query)
{
    uint32_t known = table_get(&prospects->known, (uint64_t)query.own << 2 | query.question,
                               (uint64_t)query.held << 32 | query.other);
    return known ? (enum prospect)known : prospects_work_out(prospects, graph, names, query);
}

/* Are all prospects that were clear still clear? */
bool prospects_hold(struct prospects *prospects, const struct graph *graph,
                    const struct names *names);

#endif
