/* One search spread over the ranks of a transport. Rank 0 leads, and the others serve it. */
#ifndef LLSTR_CLUSTER_H
#define LLSTR_CLUSTER_H

#include "engine.h"
#include "transport.h"

/* On rank 0: as engine_search, with the findings and the figures of all ranks. `max_states` limits
 * their total, and `max_memory` this rank alone. */
void cluster_search(struct transport *transport, const struct program *program,
                    const struct engine_options *options, struct search_result *result);
/* On rank 0: there will be no more searches. */
void cluster_dismiss(struct transport *transport);

/* On the others: takes part in each search until it is dismissed. Of `own` it uses only `jobs`,
 * `max_memory` and `stop`; the other options and the program come from rank 0. */
void cluster_serve(struct transport *transport, const struct engine_options *own);

#endif
