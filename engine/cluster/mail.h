/* Successors that belong to other ranks, and the answers about them. A superstep goes: mail_begin,
 * the workers run, mail_exchange, mail_open, and unless the round is interrupted, mail_deliver. */
#ifndef LLSTR_MAIL_H
#define LLSTR_MAIL_H

#include "cluster/rank.h"

/* The search must have all its workers. */
struct mail *mail_new(struct rank *rank);
void mail_free(struct mail *mail);
void mail_begin_round(struct mail *mail);
/* Is no state waiting for an answer? */
bool mail_is_settled(const struct mail *mail);

void mail_begin(struct rank *rank);
/* The search's hooks; see struct peers. */
void mail_divert(struct worker *worker);
bool mail_defer(struct worker *worker);

/* Collective. It also sums the numbers over the ranks. */
void mail_exchange(struct rank *rank, uint64_t *numbers, size_t count);
void mail_open(struct rank *rank);
/* Inserts the states that came, and follows up those that were waiting for an answer. */
void mail_deliver(struct rank *rank, uint64_t total_states);

#endif
