/* What made a state space too large: the object or thread with the most distinct values. */
#ifndef LLSTR_GROWTH_H
#define LLSTR_GROWTH_H

#include "search/search.h"

/* Counts them in a sample of the stored states, for a fraction of a second at most. */
struct growth growth_estimate(struct search *search);

#endif
