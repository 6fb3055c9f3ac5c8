#include "search/warm_up.h"

#include "search/findings.h"
#include "search/knowledge.h"
#include "search/worker.h"

#include <stdlib.h>

/* A switch of threads costs about as much as this many actions. */
enum { SWITCHES_TO_DOUBLE = 128 };
enum { SWITCH_COST = 24, MIN_QUIET_RUNS = 12, ALONE_BURST = 1 << 12, RUNS_IN_EFFORT = 8 };

struct walker {
    struct worker *worker;
    uint64_t random, switches;
    struct schedule walk;
};

static uint32_t random_below(struct walker *walker, uint64_t bound)
{
    return (uint32_t)(hash_mix(hash_mix(++walker->random, 0), 0) % bound);
}

static uint64_t spent(const struct walker *walker)
{
    return machine_action_count(walker->worker->machine) + SWITCH_COST * walker->switches;
}

/* Runs some thread for a few steps. Returns NULL if none can run without a spurious event. */
static const struct ending *burst(struct walker *walker)
{
    struct transactions *transactions = walker->worker->transactions;
    uint32_t limit = transactions->thread_limit;
    uint32_t first = random_below(walker, limit);
    for (uint32_t i = 0; i < limit; i++) {
        uint32_t thread = (first + i) % limit;
        transactions_return(transactions);
        if (machine_status(transactions->machine, thread) == THREAD_READY &&
            transactions_run(transactions, thread)->is_enabled)
            return &transactions->endings.items[random_below(walker, transactions->endings.count)];
    }
    return NULL;
}

static void walk(struct walker *walker, uint64_t effort)
{
    struct worker *worker = walker->worker;
    struct search *search = worker->search;
    struct place place = {worker, 0, &walker->walk};
    /* Some bugs need many switches, and some need one thread to get far ahead. */
    uint32_t longest_burst = UINT32_C(1) << 2 * random_below(walker, 4);
    uint64_t end = spent(walker) + effort;
    uint64_t first_switch = walker->switches;
    walker->walk.count = 0;
    for (state_t state = search->initial; !search->is_over && spent(walker) < end;) {
        /* Each switch saves a state, so a long run makes ever fewer. */
        if ((++walker->switches - first_switch) % SWITCHES_TO_DOUBLE == 0 &&
            longest_burst < ALONE_BURST)
            longest_burst *= 2;
        transactions_enter(worker->transactions, state);
        findings_inspect(&place);
        worker->transactions->free_steps = machine_is_alone(worker->machine)
                                               ? ALONE_BURST
                                               : 1 + random_below(walker, longest_burst);
        const struct ending *ending = burst(walker);
        if (machine_must_stop(worker->machine))
            return;
        findings_add_mishaps(&place);
        if (!ending) {
            findings_check_liveness(&place, state, 1);
            return;
        }
        transactions_schedule(worker->transactions, ending->route, &walker->walk);
        state = ending->state;
    }
}

static uint64_t knowledge_of(const struct worker *worker)
{
    const struct graph *graph = worker->movers ? &worker->movers->learner.graph : NULL;
    return graph ? graph->version + graph->nodes.count : 0;
}

void warm_up(struct search *search, uint64_t effort)
{
    struct walker walker = {.worker = search->workers.items[0]};
    uint64_t end = spent(&walker) + effort;
    for (uint64_t runs = 0, quiet = 0; quiet < MIN_QUIET_RUNS || 2 * quiet < runs; runs++) {
        if (spent(&walker) >= end || search->is_over || machine_must_stop(walker.worker->machine))
            break;
        uint64_t known = knowledge_of(walker.worker);
        walk(&walker, effort / RUNS_IN_EFFORT);
        knowledge_adopt_spin_sites(search);
        quiet = knowledge_of(walker.worker) == known ? quiet + 1 : 0;
    }
    walker.worker->transactions->free_steps = 0;
    worker_account(walker.worker);
    free(walker.walk.moves);
}

void warm_up_further(struct search *search, uint64_t effort)
{
    struct worker *worker = search->workers.items[0];
    struct walker walker = {.worker = worker, .random = hash_mix(effort, search->rounds)};
    struct tally tally = worker->transactions->tally;
    uint64_t end = spent(&walker) + effort;
    while (spent(&walker) < end && !search->is_over && !machine_must_stop(worker->machine))
        walk(&walker, effort / RUNS_IN_EFFORT + 1);
    worker->transactions->free_steps = 0;
    worker->transactions->tally = tally;
    free(walker.walk.moves);
}
