/* A worker expands the states of a layer, in batches, on a machine and a graph of its own. */
#ifndef LLSTR_WORKER_H
#define LLSTR_WORKER_H

#include "search/search.h"

struct worker *worker_new(struct search *search);
void worker_free(struct worker *worker);
void worker_begin_round(struct worker *worker);

/* Returns when the layer has no more states for it, or the search needs the workers to stand still.
 * In that case it goes on from where it was when called again. */
void worker_run(struct worker *worker);
bool worker_is_idle(const struct worker *worker);
/* For an expanded state that does not lead on to the next layer. */
void worker_follow_up(struct worker *worker, struct source source);

/* Updates the worker's share of the memory budget and of the statistics. */
void worker_account(struct worker *worker);

#endif
