/* A round that all the ranks run together. */
#ifndef LLSTR_SUPERSTEPS_H
#define LLSTR_SUPERSTEPS_H

#include "search/round.h"

/* Collective. As round_run, for the search of a struct rank; it ends alike on every rank. */
enum round_end supersteps_run_round(struct search *search, uint64_t patience);

#endif
