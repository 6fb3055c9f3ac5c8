/* When few states got an answer that is now outdated, a large round need not start again: expanding
 * those states once more does as well. The states that the old answers led to are real, so keeping
 * them is harmless. Each process repairs its own states. */
#ifndef LLSTR_REPAIR_H
#define LLSTR_REPAIR_H

#include "search/search.h"

static inline void repair_doubt(struct worker *worker, enum hope hope, uint32_t number)
{
    ARRAY_RESERVE(worker->doubts[hope], number / 64 + 1);
    worker->doubts[hope].items[number / 64] |= UINT64_C(1) << number % 64;
}

/* Books the movers' hopes to this state, which the worker has just expanded. */
static inline void repair_note(struct worker *worker, uint32_t number)
{
    for (unsigned hope = 0; hope < HOPES; hope++) {
        if (!worker->movers->hopes[hope])
            continue;
        worker->movers->hopes[hope] = 0;
        repair_doubt(worker, hope, number);
    }
}

void repair_forget(struct worker *worker, enum dashed dashed);

/* Between layers, after the answers of a round that has run so many actions have failed. Returns
 * false if the round had better start again; else the workers have those states to repeat. */
bool repair_prepare(struct search *search, uint64_t actions);

#endif
