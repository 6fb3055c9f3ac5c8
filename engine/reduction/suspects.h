/* Where the other threads stood for the good answers that have since failed. Such an answer misled
 * only the states in which threads stand at all of those nodes. */
#ifndef LLSTR_SUSPECTS_H
#define LLSTR_SUSPECTS_H

#include "reduction/graph.h"

/* Empty when zeroed. */
struct suspects {
    /* Each crowd is a link to the next with the same first node, a length, and its nodes. */
    ARRAY(uint32_t) crowds;
    ARRAY(uint32_t) links; /* by first node: a crowd's place plus 1, or 0 */
    bool is_everybody;     /* no state can be ruled out */
};

void suspects_clear(struct suspects *suspects);
void suspects_add(struct suspects *suspects, const struct graph *graph, const node_t *nodes,
                  size_t count);

static inline bool suspects_exist(const struct suspects *suspects)
{
    return suspects->crowds.count || suspects->is_everybody;
}

/* Given the node of each thread, or 0. */
bool suspects_match(const struct suspects *suspects, const struct graph *graph, const node_t *nodes,
                    uint32_t thread_limit);

#endif
