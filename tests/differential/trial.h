/* One program's trial: every reduction must find what the unreduced search finds. */
#ifndef DIFFERENTIAL_TRIAL_H
#define DIFFERENTIAL_TRIAL_H

#include "engine.h"

#include <stdio.h>

enum { MODE_COUNT = REDUCTION_STR_POR + 1 };

struct trial {
    uint64_t seed;
    struct engine_options options; /* `jobs` and `self_check` apply to the reductions only */
    bool replays;
    unsigned seconds; /* after which it counts as a hang */
};

struct tally {
    uint64_t compared, skipped, differing, replayed;
    uint64_t states[MODE_COUNT];
    uint64_t with_kind[FINDING_UNSUPPORTED], with_cause[CAUSE_STUCK + 1]; /* programs */
    uint64_t findings;
};

/* The seed decides which options are on. */
struct trial trial_of_seed(uint64_t seed);
/* The options as llstr's command line spells them. */
void trial_write_flags(const struct trial *trial, FILE *out);
/* Prints each difference. Skips a program with more than options.max_states unreduced states. */
void trial_run(const struct trial *trial, const struct program *program, struct tally *tally);

#endif
