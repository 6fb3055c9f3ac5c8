/* Which kinds of access stand in each other's way: the paper's mover table, as sets of kinds. */
#ifndef LLSTR_CONFLICT_H
#define LLSTR_CONFLICT_H

#include "machine/operation.h"

/* A set of enum access_kind. */
typedef uint32_t kinds_t;

#define KIND(name) ((kinds_t)1 << ACCESS_##name)

/* What is asked about an operation. The good answer is always that nothing is in the way. */
enum question { MOVES_LEFT, MOVES_RIGHT, IS_RACE_FREE, QUESTIONS };

/* The kinds of another thread's access that are in the way of an access of kind `own`, when the two
 * overlap; `same_extent` if they cover the very same bytes. */
kinds_t conflict_kinds(enum question question, unsigned own, bool same_extent, bool checks_races);

/* The kind of access that an operation makes to its wait set. */
unsigned conflict_wait_set_kind(unsigned opcode);

/* Are these two pending operations a data race? */
bool conflict_is_race(const struct operation *one, const struct operation *other);

#endif
