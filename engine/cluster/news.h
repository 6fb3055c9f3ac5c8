/* What each rank tells all the others, as numbers that are summed. Every decision that the ranks
 * must take alike is taken from these sums. */
#ifndef LLSTR_NEWS_H
#define LLSTR_NEWS_H

#include "cluster/rank.h"

enum news_item {
    /* These count the ranks that ... */
    NEWS_IS_OVER,
    NEWS_NEEDS_ORIGINS,
    NEWS_HAS_FINDINGS,
    NEWS_LACKS_NAMES,
    NEWS_HAS_FACTS,
    NEWS_IS_PAST_ORIGINS, /* has expanded a state that has no origin */
    NEWS_IS_IN_LAYER,     /* has more of this layer to expand */
    NEWS_IS_BUSY,         /* has anything left to do in this round */
    NEWS_WANTS_CHECK,
    /* These are figures. */
    NEWS_STATES,
    NEWS_TRANSITIONS,
    NEWS_QUEUED,
    NEWS_STEPS,
    NEWS_PEAK_BYTES,
    NEWS_ITEMS,
};

struct news {
    uint64_t of[NEWS_ITEMS];
};

/* This rank's own. */
struct news news_collect(struct rank *rank);
/* Collective. Acts on the sums: shares findings and names, and passes on the end of the round. */
void news_heed(struct rank *rank, const struct news *sums);
/* Collective. Collects, sums and heeds. */
struct news news_agree(struct rank *rank);

static inline bool news_interrupts(const struct news *sums)
{
    return sums->of[NEWS_IS_OVER] || sums->of[NEWS_NEEDS_ORIGINS];
}

#endif
