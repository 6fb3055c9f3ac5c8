/* The search: from a program to a verdict, with a schedule for each finding. It prints nothing. */
#ifndef LLSTR_ENGINE_H
#define LLSTR_ENGINE_H

#include "finding.h"
#include "program.h"

#include <stdatomic.h>
#include <stddef.h>

/* The values are the exit codes. */
enum verdict { VERDICT_VERIFIED, VERDICT_VIOLATION, VERDICT_ERROR, VERDICT_INCONCLUSIVE };

enum reduction { REDUCTION_NONE, REDUCTION_TR, REDUCTION_SPOR, REDUCTION_STR, REDUCTION_STR_POR };
enum race_policy { RACES_WARN, RACES_ERROR, RACES_OFF };

struct search_stats {
    uint64_t states, transitions; /* of the last round */
    uint64_t rounds, steps;       /* steps: every action run, in all rounds */
    uint64_t queued;              /* stored but not expanded */
    uint64_t peak_bytes;
    double seconds, last_round_seconds;
    double repair_seconds; /* of the last round's; 0 if processes share the search */
    uint64_t graph_nodes, graph_edges;
    uint64_t transactions, operations, longest_transaction; /* of the last round */
    uint64_t self_checks;
    /* Of a search that processes share, and else 0. The figures above are then their totals. */
    uint64_t ranks, rank_peak_bytes, sent_bytes;
};

struct engine_options {
    enum reduction reduction;
    enum race_policy races;
    bool keep_going, no_spurious, no_warm_up, volatile_is_atomic;
    bool leaks;           /* report heap objects that nothing reaches at a clean exit */
    bool assertions_only; /* ignore deadlocks and races; other faults are `inconclusive` */
    bool self_check;
    /* For tests. The first treats a small search like a large one: all jobs, recall and repairs.
     * The second has the cache of futures overflow, and be given up, within a small search. */
    bool shares_early, starves_cache;
    bool explain_cuts;               /* fill in search_result.cuts */
    unsigned jobs;                   /* 0 counts as 1 */
    uint64_t max_states, max_memory; /* 0: no limit */
    /* Set from any thread or a signal handler to stop soon; the caller knows the reason. */
    const atomic_int *stop;
    /* Called on the searching thread a few times a second. */
    void (*progress)(void *context, const struct search_stats *stats);
    void *context;
};

static inline bool engine_checks_races(const struct engine_options *options)
{
    return options->races != RACES_OFF && !options->assertions_only;
}

/* A place where transactions end. Places are actions in the user's code. */
struct cut_site {
    uint32_t action;
    uint32_t rival; /* an access that it conflicts with, or NO_ACTION */
    const char *why;
    uint64_t count;
};

/* What had the most distinct values when a limit stopped the search. */
struct growth {
    uint64_t values;  /* 0 if unknown */
    uint64_t address; /* an object; or 0 for the local variables of a thread */
    uint32_t action;  /* where the object was allocated or the thread was, or NO_ACTION */
};

struct search_result {
    enum verdict verdict;
    char *reason;           /* of an error or an inconclusive run, without a position */
    uint32_t reason_action; /* where in the user's code, or NO_ACTION */
    bool stopped;           /* through options->stop */
    struct finding *findings;
    size_t finding_count; /* violations and warnings, in the order found; not yet replayed */
    char **assumptions;
    size_t assumption_count;
    /* The handle of each thread number, which fixes the layout that the schedules assume. */
    uint64_t *thread_handles;
    size_t thread_count;
    struct cut_site *cuts; /* most frequent first */
    size_t cut_count;
    struct growth growth;
    struct search_stats stats;
};

void engine_search(const struct program *program, const struct engine_options *options,
                   struct search_result *result);
void search_result_free(struct search_result *result);

#endif
