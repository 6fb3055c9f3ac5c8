/* What one other thread can do to an operation, whatever memory holds. The operation's own thread
 * stands still, so it is not joined and keeps its locks. This settles most of the questions that
 * footprints leave open, for a few cache hits and no look at the state. */
#ifndef LLSTR_PROSPECTS_H
#define LLSTR_PROSPECTS_H

#include "reduction/suspects.h"

enum prospect {
    PROSPECT_UNKNOWN,
    PROSPECT_CLEAR,  /* no path of the graph leads to an access that is in the way */
    PROSPECT_OPEN,   /* it depends on values */
    PROSPECT_BARRED, /* nothing stops the thread from getting to one */
};

/* A question about an operation, as it is put to each other thread. */
struct inquiry {
    node_t own;
    chunk_t held; /* the locks of own's thread, as a blob; or 0 */
    enum question question;
};

enum { MAX_INQUIRIES = 48 };

/* A set. Empty when zeroed. */
struct inquiries {
    uint32_t count;
    bool is_incomplete; /* some did not fit */
    struct inquiry items[MAX_INQUIRIES];
};

/* Returns whether it is in the set now. */
bool inquiries_add(struct inquiries *inquiries, struct inquiry inquiry);

/* Empty when zeroed. */
struct prospects {
    struct table known;
    ARRAY(uint32_t) marks;
    ARRAY(node_t) todo;
    uint32_t run;
};

void prospects_clear(struct prospects *prospects);

enum prospect prospects_work_out(struct prospects *prospects, const struct graph *graph,
                                 const struct names *names, struct inquiry inquiry, node_t other);

static inline enum prospect prospects_ask(struct prospects *prospects, const struct graph *graph,
                                          const struct names *names, struct inquiry inquiry,
                                          node_t other)
{
    uint32_t known = table_get(&prospects->known, (uint64_t)inquiry.own << 2 | inquiry.question,
                               (uint64_t)inquiry.held << 32 | other);
    return known ? (enum prospect)known
                 : prospects_work_out(prospects, graph, names, inquiry, other);
}

/* Corrects the prospects that are no longer clear, and adds their other threads to the suspects. */
void prospects_review(struct prospects *prospects, const struct graph *graph,
                      const struct names *names, struct suspects *suspects);

#endif
