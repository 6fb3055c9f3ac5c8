/* Stubborn sets of threads. A set suffices if nothing that the other threads can do without it is
 * in the way of its transactions, and one of those can run with no spurious event. The search adds
 * the ignoring proviso. */
#ifndef LLSTR_STUBBORN_H
#define LLSTR_STUBBORN_H

#include "reduction/transaction.h"

struct stubborn {
    uint16_t chosen[MAX_THREADS];
    uint32_t count;
    bool is_whole;       /* no ready thread is left out */
    bool is_unavoidable; /* there was no smaller set, for reasons that needed no future */
    bool is_chosen[MAX_THREADS], is_tried[MAX_THREADS];
    /* Threads whose last transaction was cut for its length. They go last, so that one that
     * computes for ever hides nobody. */
    bool is_long[MAX_THREADS];
};

/* Both run the chosen threads' transactions from the state that `transactions` has entered. The
 * search's depth turns the order of trying now and then, for fairness. */
void stubborn_choose(struct stubborn *set, struct transactions *transactions, uint64_t depth);
void stubborn_choose_all(struct stubborn *set, struct transactions *transactions);

#endif
