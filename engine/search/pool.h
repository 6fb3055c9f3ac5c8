/* Host threads for the workers beyond the first, which runs on the calling thread. */
#ifndef LLSTR_POOL_H
#define LLSTR_POOL_H

#include "search/search.h"

/* Starts a thread for each worker but the first. Workers for which the host has none are dropped.
 */
struct pool *pool_new(struct search *search);
void pool_free(struct pool *pool);

/* Runs the task on every worker at once, and returns when all have. */
void pool_run(struct pool *pool, void (*task)(struct worker *worker));

#endif
