#include "store/budget.h"

void budget_charge(struct budget *budget, int64_t bytes)
{
    if (!budget)
        return;
    uint64_t used = atomic_fetch_add(&budget->used, (uint64_t)bytes) + (uint64_t)bytes;
    uint64_t peak = atomic_load(&budget->peak);
    while (used > peak && !atomic_compare_exchange_weak(&budget->peak, &peak, used)) {
    }
    if (budget->limit && used > budget->limit)
        budget_exhaust(budget);
}

bool budget_allows(struct budget *budget, uint64_t bytes)
{
    if (!budget || !budget->limit || atomic_load(&budget->used) + bytes <= budget->limit)
        return true;
    budget_exhaust(budget);
    return false;
}

void budget_exhaust(struct budget *budget)
{
    if (budget)
        atomic_store(&budget->exceeded, true);
}
