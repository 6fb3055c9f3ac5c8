/* The search's figures, and the limits that are set on them. */
#ifndef LLSTR_STATISTICS_H
#define LLSTR_STATISTICS_H

#include "search/search.h"

uint64_t statistics_actions(const struct search *search);

/* After each batch: enforces --max-states, and on the first worker reports progress. */
void statistics_tick(struct worker *worker);

/* With the workers standing still. */
struct search_stats statistics_final(struct search *search);

#endif
