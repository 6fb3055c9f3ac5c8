/* Seeded random scheduling before the search. It teaches the graph most of what it needs, so that
 * rounds are few, and finds shallow bugs at once. */
#ifndef LLSTR_WARM_UP_H
#define LLSTR_WARM_UP_H

#include "search/search.h"

/* Stops when runs teach nothing new, or after about `effort` actions. */
void warm_up(struct search *search, uint64_t effort);

/* Between the layers of a long round: spends all of the effort. What the round would only learn
 * near its end is better known while giving it up is cheap. */
void warm_up_further(struct search *search, uint64_t effort);

#endif
