/* Which registers can still affect the run. A register that only feeds itself, such as a count of
 * spins that nobody reads, is dead. */
#ifndef LLSTR_LIVENESS_H
#define LLSTR_LIVENESS_H

#include "code/code.h"

struct liveness {
    const struct code *code;
    index_list *on_entry; /* of each block */
    index_list now;       /* during a walk from the end of a block to its start */
    uint32_t *places;     /* one more than each register's index in `now`, or 0 */
};

void liveness_compute(struct liveness *liveness, const struct code *code);
void liveness_free(struct liveness *liveness);

/* Starts a walk at the end of a block. To pass an instruction, take its outputs, then its inputs.
 */
void liveness_start(struct liveness *liveness, const struct block *block);
void liveness_pass_outputs(struct liveness *liveness, const struct instruction *instruction);
void liveness_pass_inputs(struct liveness *liveness, const struct instruction *instruction);

static inline bool is_live(const struct liveness *liveness, reg r)
{
    return liveness->places[r];
}

/* Removes pure instructions whose results are dead, and flags unused updates. */
void remove_dead_code(struct code *code);

#endif
