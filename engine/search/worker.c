#include "search/worker.h"

#include "search/cuts.h"
#include "search/findings.h"
#include "search/repair.h"
#include "search/statistics.h"

#include <stdlib.h>

/* A batch is large enough to hide the memory latency of the visited set. */
enum { BATCH = 128, QUICK_LIVENESS_STATES = 2000, ACCOUNTING_BYTES = 1 << 16 };
enum { SHARES_FOR_A_WORKER = 4, SMALLEST_SHARE = 32, LARGEST_SHARE = 1 << 15 };

struct worker *worker_new(struct search *search)
{
    const struct engine_options *options = search->options;
    struct worker *worker = allocate(1, sizeof *worker);
    worker->search = search;
    worker->index = search->workers.count;
    worker->machine = machine_new(search->program, search->store, search->names,
                                  &(struct machine_config){
                                      .fine = options->reduction == REDUCTION_NONE,
                                      .no_spurious = options->no_spurious,
                                      .volatile_is_atomic = options->volatile_is_atomic,
                                      .stop = options->stop,
                                  });
    if (options->reduction != REDUCTION_NONE)
        worker->movers = movers_new(worker->machine, search->store, options);
    worker->transactions = transactions_new(worker->machine, worker->movers, options);
    if (worker->movers && !options->explain_cuts && !options->leaks)
        worker->recall = recall_new(worker->transactions, options->shares_early);
    worker->steps = transactions_new(worker->machine, NULL, options);
    return worker;
}

void worker_free(struct worker *worker)
{
    recall_free(worker->recall);
    transactions_free(worker->transactions);
    transactions_free(worker->steps);
    movers_free(worker->movers);
    machine_free(worker->machine);
    free(worker->sources.items);
    free(worker->successors.items);
    free(worker->postponed.items);
    free(worker->repeated.items);
    for (unsigned hope = 0; hope < HOPES; hope++)
        free(worker->doubts[hope].items);
    free(worker->moves.moves);
    free(worker->words.items);
    free(worker->cut_sites.items);
    table_free(&worker->reported);
    table_free(&worker->cuts);
    free(worker);
}

void worker_begin_round(struct worker *worker)
{
    if (worker->movers)
        movers_begin_round(worker->movers);
    if (worker->recall)
        recall_begin_round(worker->recall);
    worker->share = worker->claim = (struct claim){0};
    worker->sources.count = worker->successors.count = worker->postponed.count = 0;
    worker->repeated.count = worker->inserted = 0;
    worker->states = worker->transitions = 0;
    worker->transactions->tally = (struct tally){0};
    for (uint32_t thread = 0; thread < MAX_THREADS; thread++)
        worker->stubborn.is_long[thread] = false;
    repair_forget(worker, DASHED_ALL);
    cuts_begin_round(worker);
}

bool worker_is_idle(const struct worker *worker)
{
    return !worker->sources.count && !worker->postponed.count && !worker->repeated.count;
}

void worker_account(struct worker *worker)
{
    atomic_store_explicit(&worker->actions, machine_action_count(worker->machine),
                          memory_order_relaxed);
    if (!worker->movers)
        return;
    int64_t change = (int64_t)movers_bytes(worker->movers) - worker->charged;
    bool is_starved = worker->search->options->starves_cache;
    if (llabs(change) < ACCOUNTING_BYTES && !is_starved)
        return;
    budget_charge(&worker->search->budget, change);
    worker->charged += change;
    answers_trim(&worker->movers->answers, is_starved);
}

static void count(_Atomic uint64_t *counter, uint64_t more)
{
    atomic_store_explicit(counter, atomic_load_explicit(counter, memory_order_relaxed) + more,
                          memory_order_relaxed);
}

static void collect_successors(struct worker *worker, uint32_t number)
{
    struct search *search = worker->search;
    const struct transactions *transactions = worker->transactions;
    for (uint32_t i = 0; i < worker->stubborn.count; i++) {
        const struct outcome *outcome = &transactions->outcomes[worker->stubborn.chosen[i]];
        for (uint32_t at = outcome->first_ending; at < outcome->end_ending; at++) {
            const struct ending *ending = &transactions->endings.items[at];
            struct successor successor = {ending->state, visited_hash(ending->state), 0,
                                          (uint16_t)worker->sources.count, ending->is_spurious};
            visited_prefetch(&search->visited, successor.hash);
            if (number < search->origin_limit)
                successor.moves = findings_pack_route(worker, ending->route);
            ARRAY_PUSH(worker->successors, successor);
        }
    }
    ARRAY_PUSH(worker->sources,
               (struct source){.number = number, .is_whole = worker->stubborn.is_whole});
}

static void find_successors(struct worker *worker, uint32_t number, bool in_full)
{
    struct search *search = worker->search;
    struct place place = {worker, number, NULL};
    state_t state = search->visited.states[number];
    enum reduction reduction = search->options->reduction;
    in_full |= reduction != REDUCTION_SPOR && reduction != REDUCTION_STR_POR;
    if (worker->recall && recall_expand(worker->recall, state, in_full, &worker->stubborn)) {
        collect_successors(worker, number);
        return;
    }
    transactions_enter(worker->transactions, state);
    findings_inspect(&place);
    if (in_full)
        stubborn_choose_all(&worker->stubborn, worker->transactions);
    else
        stubborn_choose(&worker->stubborn, worker->transactions, search->depth);
    if (machine_must_stop(worker->machine)) {
        search->is_over = true;
        return;
    }
    findings_add_mishaps(&place);
    if (worker->recall)
        recall_learn(worker->recall, &worker->stubborn);
    collect_successors(worker, number);
}

static void expand(struct worker *worker, uint32_t number, bool in_full)
{
    find_successors(worker, number, in_full);
    if (worker->movers)
        repair_note(worker, number);
}

static bool insert_successors(struct worker *worker)
{
    struct search *search = worker->search;
    uint64_t added = 0;
    size_t next = worker->inserted;
    for (size_t i = next; i < worker->successors.count; i++)
        visited_prefetch_match(&search->visited, worker->successors.items[i].hash);
    for (; next < worker->successors.count; next++) {
        const struct successor *successor = &worker->successors.items[next];
        bool is_new = false;
        uint32_t number = visited_insert(&search->visited, &worker->claim, successor->state,
                                         successor->hash, &is_new);
        if (number == VISITED_FULL)
            break;
        struct source *source = &worker->sources.items[successor->source];
        source->leads_on |= number > source->number && !successor->is_spurious;
        added += is_new;
        if (is_new && number < search->origin_limit)
            search->origins[number] = (struct origin){source->number, successor->moves};
    }
    count(&worker->states, added);
    count(&worker->transitions, next - worker->inserted);
    worker->inserted = next;
    return next == worker->successors.count;
}

/* Every cycle has a state whose successor on it came no later. Expanding in full the states with no
 * later successor is the ignoring proviso. Likewise, every set of states that cannot be left has
 * one, so it is enough to look for deadlocks there. */
void worker_follow_up(struct worker *worker, struct source source)
{
    struct search *search = worker->search;
    if (!source.is_whole) {
        ARRAY_PUSH(worker->postponed, source.number);
        return;
    }
    struct place place = {worker, source.number, NULL};
    if (findings_check_liveness(&place, search->visited.states[source.number],
                                QUICK_LIVENESS_STATES) != UNDECIDED)
        return;
    pthread_mutex_lock(&search->lock);
    ARRAY_PUSH(search->undecided, source.number);
    pthread_mutex_unlock(&search->lock);
}

static bool finish_batch(struct worker *worker)
{
    const struct peers *peers = worker->search->peers;
    if (peers)
        peers->divert(worker);
    if (!insert_successors(worker)) {
        worker->search->is_full = true;
        return false;
    }
    bool goes_on = !peers || peers->defer(worker);
    for (size_t i = 0; i < worker->sources.count; i++)
        if (!worker->sources.items[i].leads_on && !worker->sources.items[i].awaits)
            worker_follow_up(worker, worker->sources.items[i]);
    worker->sources.count = worker->successors.count = worker->inserted = 0;
    worker_account(worker);
    statistics_tick(worker);
    return goes_on;
}

static bool must_pause(const struct search *search)
{
    return atomic_load_explicit(&search->is_over, memory_order_relaxed) ||
           atomic_load_explicit(&search->is_full, memory_order_relaxed) ||
           atomic_load_explicit(&search->needs_origins, memory_order_relaxed);
}

/* Neighbours in a layer have parts and successors in common, so a long share stays in one core's
 * cache. Shares shrink towards the end of the layer, so that the workers finish together. A rank
 * may pause after any batch, and its cursor must then tell what is left. */
static bool take_share(struct worker *worker)
{
    struct search *search = worker->search;
    uint64_t first = atomic_load_explicit(&search->cursor, memory_order_relaxed);
    if (first >= search->layer_end)
        return false;
    uint64_t size = BATCH;
    if (search->pool && !search->peers)
        size = clamp((search->layer_end - first) / search->workers.count / SHARES_FOR_A_WORKER,
                     SMALLEST_SHARE, LARGEST_SHARE);
    first = atomic_fetch_add(&search->cursor, size);
    if (first >= search->layer_end)
        return false;
    worker->share =
        (struct claim){(uint32_t)first, (uint32_t)clamp(first + size, 0, search->layer_end)};
    return true;
}

void worker_run(struct worker *worker)
{
    struct search *search = worker->search;
    while (finish_batch(worker) && !must_pause(search)) {
        for (unsigned i = 0; i < BATCH && worker->postponed.count; i++)
            expand(worker, worker->postponed.items[--worker->postponed.count], true);
        for (unsigned i = 0; i < BATCH && worker->repeated.count; i++)
            expand(worker, worker->repeated.items[--worker->repeated.count], false);
        if (worker->sources.count)
            continue;
        struct claim *share = &worker->share;
        if (share->next == share->end && !take_share(worker))
            return;
        for (unsigned i = 0; i < BATCH && share->next < share->end && !search->is_over; i++) {
            uint32_t number = share->next++;
            if (search->visited.states[number] != NO_STATE)
                expand(worker, number, false);
        }
    }
}
