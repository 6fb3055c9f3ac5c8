/* When few states got an answer that is now outdated, a large round need not start again: expanding
 * those states once more does as well. The states that the old answers led to are real, so keeping
 * them is harmless. For a search in one process. */
#ifndef LLSTR_REPAIR_H
#define LLSTR_REPAIR_H

#include "search/search.h"

/* The worker's expansion of this state got a good answer that footprints did not give. */
static inline void repair_note(struct worker *worker, uint32_t number)
{
    ARRAY_RESERVE(worker->doubts, number / 64 + 1);
    worker->doubts.items[number / 64] |= UINT64_C(1) << number % 64;
}

void repair_forget(struct worker *worker);

/* Between layers, after the answers of a round that has run so many actions have failed. Returns
 * false if the round had better start again; else the workers have those states to repeat. */
bool repair_prepare(struct search *search, uint64_t actions);

#endif
