/* A round that all the ranks run together. */
#ifndef LLSTR_STRIDES_H
#define LLSTR_STRIDES_H

#include "search/round.h"

/* Collective. As round_run, for the search of a struct rank; it ends alike on every rank. */
enum round_end strides_run_round(struct search *search, uint64_t patience);

#endif
