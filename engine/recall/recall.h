/* Remembers transactions, so that a state whose parts have all been met before is expanded without
 * loading it. A transaction that never looked at a future is a function of its outlook, and of the
 * arenas that it used: its thread's own, and those of its operations. */
#ifndef LLSTR_RECALL_H
#define LLSTR_RECALL_H

#include "reduction/stubborn.h"

struct recall;

/* For transactions with reduction. Unless it is eager, it leaves a small search alone. */
struct recall *recall_new(struct transactions *transactions, bool is_eager);
void recall_free(struct recall *recall);
/* What it remembers relies on the round's answers. */
void recall_begin_round(struct recall *recall);

/* If it knows the state's expansion, and that the state shows no race and no cycle of waits, leaves
 * the set and the transactions' endings as stubborn_choose would, or stubborn_choose_all if
 * `in_full`, and returns true. */
bool recall_expand(struct recall *recall, state_t state, bool in_full, struct stubborn *set);

/* Learns from the ordinary expansion of the state on which recall_expand has just failed. */
void recall_learn(struct recall *recall, const struct stubborn *set);

#endif
