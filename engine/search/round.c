#include "search/round.h"

#include "search/findings.h"
#include "search/knowledge.h"
#include "search/pool.h"
#include "search/repair.h"
#include "search/statistics.h"
#include "search/warm_up.h"
#include "search/worker.h"

/* A state is worth this many actions of work, and so many of further warm-up. */
enum { STATE_WORK = 8, STATE_WARM_UP = 4, MOST_WARM_UP = 1 << 20, FURTHER_WARM_UP_STATES = 4000 };
enum { FIRST_TABLE_BITS = 8 };
/* A long claim keeps a worker's successors together, but its unused end is a hole in the layer. */
enum { CLAIMS_FOR_A_WORKER = 16, SMALLEST_CLAIM = 16, LARGEST_CLAIM = 1 << 13 };

static void fit_origins(struct search *search)
{
    uint32_t room = search->visited.room;
    if (room > search->origin_limit)
        room = search->origin_limit;
    if (room <= search->origin_room)
        return;
    budget_charge(&search->budget, (int64_t)((room - search->origin_room) * sizeof(struct origin)));
    search->origins = reallocate(search->origins, room, sizeof(struct origin));
    search->origin_room = room;
}

void round_begin(struct search *search)
{
    if (search->needs_origins)
        search->origin_limit = UINT32_MAX;
    search->needs_origins = search->is_full = false;
    knowledge_adopt_spin_sites(search);
    knowledge_share(search);
    visited_free(&search->visited);
    visited_init(&search->visited, FIRST_TABLE_BITS);
    fit_origins(search);
    for (size_t i = 0; i < search->workers.count; i++)
        worker_begin_round(search->workers.items[i]);
    search->undecided.count = search->decided = search->depth = search->layer_end = 0;
    search->rounds++;
    search->repair_seconds = 0;
    search->round_time = seconds_now();
}

void round_seed(struct search *search)
{
    struct worker *first = search->workers.items[0];
    bool is_new = false;
    visited_insert(&search->visited, &first->claim, search->initial, visited_hash(search->initial),
                   &is_new);
    first->states = 1;
}

void round_hire(struct search *search)
{
    while (search->workers.count < search->options->jobs) {
        struct worker *worker = worker_new(search);
        knowledge_brief(search, worker);
        worker_begin_round(worker);
        ARRAY_PUSH(search->workers, worker);
    }
    search->pool = pool_new(search);
}

static void refill(struct worker *worker)
{
    visited_refill(&worker->search->visited, worker->index, worker->search->workers.count);
}

void round_grow(struct search *search)
{
    search->is_full = false;
    if (!budget_allows(&search->budget, visited_growth_bytes(&search->visited)))
        search->is_over = true;
    else if (!visited_enlarge(&search->visited))
        findings_give_up(search, "the store is full, at %u states", visited_end(&search->visited));
    else if (search->pool)
        pool_run(search->pool, refill);
    else
        visited_refill(&search->visited, 0, 1);
    fit_origins(search);
}

bool round_is_interrupted(struct search *search)
{
    if (machine_must_stop(search->workers.items[0]->machine))
        search->is_over = true;
    return search->is_over || search->needs_origins;
}

void round_enter_layer(struct search *search)
{
    uint32_t start = search->layer_end;
    search->cursor = start;
    search->layer_end = visited_end(&search->visited);
    search->visited.claim_size =
        (uint32_t)clamp((search->layer_end - start) / search->workers.count / CLAIMS_FOR_A_WORKER,
                        SMALLEST_CLAIM, LARGEST_CLAIM);
}

void round_run_workers(struct search *search, bool is_shared)
{
    for (bool is_done = false; !is_done;) {
        if (is_shared)
            pool_run(search->pool, worker_run);
        else
            worker_run(search->workers.items[0]);
        for (size_t i = 0; i < search->workers.count; i++)
            visited_release(&search->visited, &search->workers.items[i]->claim);
        is_done = round_is_interrupted(search) || !search->is_full;
        if (!is_done)
            round_grow(search);
    }
    store_trim(search->store);
}

static void expand_layer(struct search *search)
{
    uint32_t start = search->layer_end;
    round_enter_layer(search);
    bool is_shared =
        search->options->jobs > 1 &&
        (search->options->shares_early ||
         (search->layer_end - start >= PARALLEL_LAYER && search->layer_end >= PARALLEL_STATES));
    if (is_shared && !search->pool)
        round_hire(search);
    if (is_shared)
        knowledge_share(search);
    for (size_t i = 0; i < search->workers.count; i++)
        if (search->workers.items[i]->movers)
            search->workers.items[i]->movers->floor = start;
    round_run_workers(search, is_shared);
    search->depth++;
}

void round_decide_liveness(struct search *search)
{
    struct worker *worker = search->workers.items[0];
    uint64_t limit = search->options->max_states;
    for (; search->decided < search->undecided.count && !round_is_interrupted(search);
         search->decided++) {
        struct place place = {worker, search->undecided.items[search->decided], NULL};
        state_t state = search->visited.states[place.number];
        if (findings_check_liveness(&place, state, limit) != UNDECIDED)
            continue;
        if (worker->steps->unnamed.count || round_is_interrupted(search))
            return;
        findings_give_up(search,
                         "a thread may be stuck, and to tell takes more than %llu states "
                         "(--max-states)",
                         (unsigned long long)limit);
    }
}

void round_warm_up(struct search *search)
{
    uint64_t effort = (uint64_t)STATE_WARM_UP * search->layer_end;
    if (search->layer_end >= FURTHER_WARM_UP_STATES && effort <= MOST_WARM_UP)
        warm_up_further(search, effort);
}

/* Returns whether the round's answers stand, if need be after repairs. */
static bool settle(struct search *search, uint64_t start)
{
    while (!round_is_interrupted(search) && !knowledge_holds(search)) {
        double time = seconds_now();
        if (!repair_prepare(search, statistics_actions(search) - start))
            return false;
        search->cursor = search->layer_end;
        round_run_workers(search, search->pool);
        search->repair_seconds += seconds_now() - time;
    }
    return true;
}

static uint64_t work_since(const struct search *search, uint64_t actions)
{
    return statistics_actions(search) - actions + (uint64_t)STATE_WORK * search->layer_end;
}

static bool is_outdated(struct search *search, uint64_t start)
{
    if (!search->options->no_warm_up)
        round_warm_up(search);
    return knowledge_has_new_spin_sites(search) || !settle(search, start);
}

enum round_end round_run(struct search *search, uint64_t patience)
{
    if (search->is_over)
        return ROUND_CUT_SHORT;
    round_begin(search);
    round_seed(search);
    uint64_t start = statistics_actions(search);
    uint64_t next_check = patience;
    bool holds = true;
    while (holds && search->layer_end < visited_end(&search->visited) &&
           !round_is_interrupted(search)) {
        expand_layer(search);
        if (search->layer_end == visited_end(&search->visited)) {
            holds = settle(search, start);
        } else if (work_since(search, start) >= next_check && !round_is_interrupted(search)) {
            holds = !is_outdated(search, start);
            next_check = CHECK_GROWTH * work_since(search, start);
        }
    }
    if (holds)
        round_decide_liveness(search);
    if (round_is_interrupted(search))
        return search->is_over ? ROUND_CUT_SHORT : ROUND_OUTDATED;
    return holds ? ROUND_PROVED : ROUND_OUTDATED;
}
