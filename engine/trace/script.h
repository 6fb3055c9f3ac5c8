/* A route told in terms of the source, so that it outlasts changes to the lowering and the models:
 * "run the second thread until it is about to write on this line for the third time". */
#ifndef LLSTR_SCRIPT_H
#define LLSTR_SCRIPT_H

#include "trace/runner.h"

/* What a thread is about to do. The names are part of the saved format. */
#define CUES(X)                                                                                    \
    X(END, "end") /* nothing: it has ended or failed */                                            \
    X(READ, "read")                                                                                \
    X(WRITE, "write")                                                                              \
    X(UPDATE, "update")                                                                            \
    X(CALL, "call")     /* the first step of a library call */                                     \
    X(BLOCK, "block")   /* a later one that may have to wait */                                    \
    X(INSIDE, "inside") /* any other step of a library call */                                     \
    X(OTHER, "other")

#define CUE_ENUMERATOR(name, text) CUE_##name,
enum cue { CUES(CUE_ENUMERATOR) CUE_COUNT };
#undef CUE_ENUMERATOR

struct turn {
    uint32_t thread; /* in order of creation */
    uint32_t choice; /* of its first step; among the spurious ones if `spurious` */
    bool spurious;
    /* The turn ends when the thread arrives at this cue on this action's line for the visit-th
     * time. `steps` is how long that took, and only bounds the wait. */
    enum cue cue;
    uint32_t action;
    uint64_t visit, steps;
};

typedef ARRAY(struct turn) script;

/* The route must be one that a runner has taken on this stage. The caller frees the items. */
script script_from_route(const struct stage *stage, const route *legs);

/* Starts the runner and follows the script until the wanted fault happens. Returns how many turns
 * it could take to their end. `stop` may be NULL. */
size_t script_follow(struct runner *runner, const script *turns, const atomic_int *stop);

#endif
