/* Counts the search's own memory against its limit. Safe for concurrent use. The limit is soft:
 * small allocations go through, and the search stops at its next look at budget_exceeded. */
#ifndef LLSTR_BUDGET_H
#define LLSTR_BUDGET_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

struct budget {
    uint64_t limit; /* 0: none */
    _Atomic uint64_t used, peak;
    atomic_bool exceeded;
};

/* All take NULL for no budget. */
void budget_charge(struct budget *budget, int64_t bytes);
/* For a large allocation: whether it would fit. If not, the budget counts as exceeded. */
bool budget_allows(struct budget *budget, uint64_t bytes);
void budget_exhaust(struct budget *budget);

static inline bool budget_exceeded(const struct budget *budget)
{
    return budget && atomic_load_explicit(&budget->exceeded, memory_order_relaxed);
}

#endif
