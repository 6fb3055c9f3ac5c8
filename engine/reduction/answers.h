/* Answers from the future of a state, cached by all that the fixpoint looked at: the nodes of the
 * running threads, then each value that it observed, in turn. The cache is also the record of what
 * a round relied on, which can be asked again of a graph that has grown. */
#ifndef LLSTR_ANSWERS_H
#define LLSTR_ANSWERS_H

#include "reduction/future.h"
#include "reduction/suspects.h"

/* A class of states: a crowd of nodes, and the observations on the path from it. */
struct situation {
    uint64_t value;
    uint32_t parent;   /* 0 for a crowd, whose `value` is its place in `crowds` */
    uint32_t location; /* observed next, or 0 */
    uint32_t relied;   /* the first of its good answers, or 0 */
    uint8_t sighting;
};

struct reliance {
    node_t node;
    uint32_t next;
    uint8_t question;
};

struct answers {
    struct future future;
    ARRAY(struct situation) situations;
    ARRAY(struct reliance) reliances;
    ARRAY(node_t) crowds; /* each is a length, then the nodes */
    struct table crowd_hashes, children, known;
    ARRAY(uint32_t) path_marks, path_steps;
    uint32_t path_run;
    uint32_t computed; /* the situation that `future` holds, or 0 */
    uint64_t computed_version;
    bool has_forgotten; /* it grew too large, and was emptied */
    uint64_t forgotten_version;
    uint64_t lookups, misses;
    bool is_bypassed;  /* it hardly ever hits, so futures are computed afresh and not recorded */
    observer *observe; /* of the present state */
    void *context;
    uint32_t cursor;
    uint64_t observed; /* a Bloom filter of the addresses observed for the current situation */
};

void answers_init(struct answers *answers, struct learner *learner);
void answers_free(struct answers *answers);
void answers_clear(struct answers *answers);
size_t answers_bytes(const struct answers *answers);

/* May empty the cache, after which no crowd or situation from before may be used. */
void answers_trim(struct answers *answers, bool is_starved);

uint32_t answers_crowd(struct answers *answers, const node_t *nodes, size_t count);
/* The narrowest known situation of this crowd that the present state is in. */
uint32_t answers_situation(struct answers *answers, uint32_t crowd);
/* As future_obstacle. It may narrow the situation. */
uint32_t answers_ask(struct answers *answers, uint32_t *situation, node_t node,
                     enum question question);
/* With the cache bypassed: computes the future of the present state, and returns its situation. */
uint32_t answers_compute(struct answers *answers, const node_t *nodes, size_t count);
/* Might a change to these bytes put the state in another situation? */
bool answers_depend_on(const struct answers *answers, uint64_t address, uint32_t size);

/* Has the graph grown since a good answer was forgotten? Then all of them are in doubt. */
bool answers_are_stale(const struct answers *answers);
/* Withdraws the recorded answers that are no longer good, and adds their crowds to the suspects. */
void answers_review(struct answers *answers, struct suspects *suspects);

#endif
