/* The search's figures, and the limits that are set on them. */
#ifndef LLSTR_STATISTICS_H
#define LLSTR_STATISTICS_H

#include "search/search.h"

#define PROGRESS_SECONDS 0.2

uint64_t statistics_actions(const struct search *search);
/* The figures that progress shows. */
struct search_stats statistics_running(const struct search *search);
/* Ends the search if this is more than --max-states. */
void statistics_limit_states(struct search *search, uint64_t states);

/* After each batch: enforces --max-states, and on the first worker reports progress. */
void statistics_tick(struct worker *worker);

/* With the workers standing still. */
struct search_stats statistics_final(struct search *search);

#endif
