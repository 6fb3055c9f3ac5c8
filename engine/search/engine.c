#include "search/engine.h"

#include "search/findings.h"
#include "search/knowledge.h"
#include "search/pool.h"
#include "search/result.h"
#include "search/self_check.h"
#include "search/statistics.h"
#include "search/warm_up.h"
#include "search/worker.h"

#include <stdlib.h>

enum { FIRST_ORIGINS = 1 << 17 };
/* In actions. Each round that is given up must have got further than the one before. */
enum { FIRST_PATIENCE = 20000, FIRST_WARM_UP = 400000, MOST_LATER_WARM_UP = 1 << 24 };

static void start(struct search *search)
{
    struct worker *worker = search->workers.items[0];
    const struct step *step = machine_start(worker->machine);
    struct place place = {worker, 0, &(struct schedule){0}};
    if (machine_must_stop(worker->machine))
        search->is_over = true;
    for (size_t i = 0; i < step->fault_count && !search->is_over; i++)
        findings_add(&place, &step->faults[i], NULL);
    search->initial = machine_save(worker->machine);
}

bool search_prove(struct search *search, round_runner *run_round)
{
    uint64_t patience = FIRST_PATIENCE;
    if (!search->options->no_warm_up && !search->is_over)
        warm_up(search, FIRST_WARM_UP);
    for (;;) {
        uint64_t before = statistics_actions(search);
        enum round_end end = run_round(search, patience);
        if (end != ROUND_OUTDATED)
            return end == ROUND_PROVED;
        uint64_t work = statistics_actions(search) - before;
        /* The graph knew too little, unless the round ended for a trace or for a fresh graph. */
        if (!search->options->no_warm_up && !search->needs_origins &&
            !knowledge_has_new_spin_sites(search))
            warm_up_further(search, clamp(work / 4, 0, MOST_LATER_WARM_UP));
        if (work >= patience)
            patience = 2 * work;
    }
}

void search_close(struct search *search)
{
    pool_free(search->pool);
    for (size_t i = 0; i < search->workers.count; i++)
        worker_free(search->workers.items[i]);
    free((void *)search->workers.items);
    free(search->facts.items);
    free(search->spin_sites.items);
    free(search->origins);
    free(search->undecided.items);
    table_free(&search->finding_keys);
    visited_free(&search->visited);
    names_free(search->names);
    store_free(search->store);
    pthread_mutex_destroy(&search->lock);
}

void search_open(struct search *search, const struct program *program,
                 const struct engine_options *options, const struct peers *peers)
{
    *search = (struct search){.program = program,
                              .options = options,
                              .peers = peers,
                              .budget = {.limit = options->max_memory},
                              .names = names_new(NULL, 0),
                              .origin_limit = FIRST_ORIGINS};
    search->start_time = search->round_time = search->progress_time = seconds_now();
    search->store = store_new(&search->budget);
    pthread_mutex_init(&search->lock, NULL);
    ARRAY_PUSH(search->workers, worker_new(search));
    start(search);
}

void engine_search(const struct program *program, const struct engine_options *options,
                   struct search_result *result)
{
    struct search search;
    search_open(&search, program, options, NULL);
    bool is_proved = search_prove(&search, round_run);
    if (is_proved && options->self_check)
        self_check(&search);
    result_conclude(&search, is_proved && !search.is_over, result);
    search_close(&search);
}
