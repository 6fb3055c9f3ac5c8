/* Teaches the graph each step that the machine takes, and finds the spin sites: the loads, updates
 * and compare-and-swaps at which a thread has been seen to await a value. */
#ifndef LLSTR_LEARNER_H
#define LLSTR_LEARNER_H

#include "reduction/facts.h"

enum { ARRIVAL_CACHE = 1 << 10 };

typedef ARRAY(struct spin_site) spin_sites_t;

struct learner {
    struct machine *machine;
    struct graph graph;
    struct exported exported;
    struct table spin_sites;
    uint8_t *spin_hints; /* for each action: whether it has a site, and how often a probe failed */
    spin_sites_t found;  /* sites that take effect when the graph starts afresh */
    ARRAY(uint64_t) contents;
    struct {
        chunk_t locals;
        uint32_t thread;
        node_t node;
    } arrivals[ARRIVAL_CACHE];
};

void learner_init(struct learner *learner, struct machine *machine, struct store *store,
                  bool checks_races);
void learner_free(struct learner *learner);
/* Forgets the graph, whose nodes at these new sites would have no guards. */
void learner_restart(struct learner *learner, const struct spin_site *sites, size_t count);
/* After an import, an arrival may have a node of its own. */
void learner_forget_arrivals(struct learner *learner);

/* The node of a thread as it stands. The second is for a state that was just loaded. */
node_t learner_arrival(struct learner *learner, uint32_t thread);
node_t learner_stored_arrival(struct learner *learner, uint32_t thread);

struct arrivals {
    node_t own, child;
};

/* Learns the step that the thread has just taken from `source`. */
struct arrivals learner_step(struct learner *learner, uint32_t thread, node_t source,
                             const struct step *step);

/* The same for a step that does nothing but follow one of the node's shortcuts; else 0. */
static inline node_t learner_known_step(const struct learner *learner, node_t source,
                                        const struct step *step, const struct thread_summary *now)
{
    const struct graph *graph = &learner->graph;
    const struct node *from = &graph->nodes.items[source];
    const struct operation *pending = &now->pending;
    if (now->status != THREAD_READY || step->published_count || step->recycled_count)
        return 0;
    for (size_t i = 0; i < COUNT_OF(from->shortcuts); i++) {
        const struct shortcut *shortcut = &from->shortcuts[i];
        const struct node *to = &graph->nodes.items[shortcut->target];
        if (to->key.action != pending->action || to->key.context != pending->context ||
            to->key.kind != pending->kind || to->key.wait_set != pending->wait_set)
            continue;
        const struct location *place = &graph->locations.items[to->location];
        bool is_there =
            to->is_overflow
                ? pending->address >= place->address &&
                      pending->address + pending->size <= place->address + place->size &&
                      (pending->address < to->exact_low || pending->address > to->exact_high)
                : pending->address == to->key.address;
        if (is_there && (from->is_overflow ||
                         (shortcut->before == step->before && shortcut->after == step->after)))
            return shortcut->target;
    }
    return 0;
}

/* Does a guarded node only spin on this value? */
bool learner_spins(struct learner *learner, node_t node, uint64_t value);

#endif
