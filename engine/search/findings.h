/* Collects each distinct finding once, with a schedule. Safe for concurrent use. */
#ifndef LLSTR_FINDINGS_H
#define LLSTR_FINDINGS_H

#include "search/search.h"

/* Where a finding was made: at a stored state, or else at the end of `walk` from the initial one.
 */
struct place {
    struct worker *worker;
    uint32_t number;
    const struct schedule *walk;
};

/* `route` is the worker's way on from the place, or NULL for a property of the state itself. */
void findings_add(const struct place *place, const struct fault *fault, const struct route *route);

/* Looks for races, cycles of waits and leaks in the machine's state. */
void findings_inspect(struct place *place);
/* Adds the faults that the worker's transactions met. */
void findings_add_mishaps(const struct place *place);
/* Looks for a deadlock of any kind, exploring at most `max_states` (0: any number). */
enum liveness findings_check_liveness(const struct place *place, state_t state, size_t max_states);

/* Ends the search as inconclusive, unless it has a violation. */
__attribute__((format(printf, 2, 3))) void findings_give_up(struct search *search,
                                                            const char *format, ...);

/* The worker's moves along a route, as an origin keeps them. */
chunk_t findings_pack_route(struct worker *worker, struct route route);
void findings_unpack(const struct store *store, chunk_t moves, struct schedule *schedule);

#endif
