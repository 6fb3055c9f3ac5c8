/* Whether a question is worth a future. Where good answers do not pay for the work, as in the retry
 * loop of a lock-free structure, a large search is faster if it assumes a bad one and asks only now
 * and then. Each question of each node runs up a debt, in visits of nodes. */
#ifndef LLSTR_THRIFT_H
#define LLSTR_THRIFT_H

#include "support.h"

enum { TOO_MUCH_DEBT = 1 << 14, MOST_DEBT = TOO_MUCH_DEBT / 3 * 4, ASK_ANYWAY = 127 };
enum { ANSWER_COST = 4, STEP_WORTH = 128, LEAST_WORTH = 64, USUAL_WORTH = 256 };
/* A good answer that the cache does not record is computed again in every repair. */
enum { UNRECORDED_DISCOUNT = 3 };
/* Until the search has shown otherwise, transactions are taken to be long. */
enum { PRIOR_TRANSACTIONS = 100, PRIOR_MERGED = 1000 };

struct thrift {
    uint32_t worth; /* of a good answer */
    uint32_t skipped;
};

/* A good answer saves a state, which costs the more the longer transactions are. Long ones are also
 * the sign that reduction works, and then a few needless cuts multiply the states. */
static inline void thrift_appraise(struct thrift *thrift, uint64_t operations,
                                   uint64_t transactions)
{
    uint64_t merged = operations > transactions ? operations - transactions : 0;
    thrift->worth =
        (uint32_t)clamp(STEP_WORTH * (merged + PRIOR_MERGED) / (transactions + PRIOR_TRANSACTIONS),
                        LEAST_WORTH, TOO_MUCH_DEBT);
}

static inline bool thrift_allows(struct thrift *thrift, uint16_t debt)
{
    return debt < TOO_MUCH_DEBT || ++thrift->skipped % ASK_ANYWAY == 0;
}

/* The debt after an answer that took so many visits. */
static inline uint16_t thrift_book(const struct thrift *thrift, uint16_t debt, uint64_t visits,
                                   bool is_good, bool is_recorded)
{
    uint64_t paid = is_good ? thrift->worth / (is_recorded ? 1 : UNRECORDED_DISCOUNT) : 0;
    return (uint16_t)(clamp(debt + ANSWER_COST + visits, paid, MOST_DEBT + paid) - paid);
}

#endif
