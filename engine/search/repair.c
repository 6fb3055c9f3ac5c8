#include "search/repair.h"

#include "search/pool.h"

#include <assert.h>
#include <string.h>

/* A small round starts again, which costs nothing and stores no state in vain. */
enum { FEWEST_STATES = 20000, FEWEST_ACTIONS = 5000000 };

void repair_forget(struct worker *worker, enum dashed dashed)
{
    for (unsigned hope = 0; hope < dashed; hope++)
        if (worker->doubts[hope].capacity)
            memset(worker->doubts[hope].items, 0, worker->doubts[hope].capacity * sizeof(uint64_t));
}

static bool has_doubt(const struct worker *worker, unsigned hope, uint32_t number)
{
    return number / 64 < worker->doubts[hope].capacity &&
           worker->doubts[hope].items[number / 64] >> number % 64 & 1;
}

static bool is_in_doubt(const struct search *search, uint32_t number)
{
    for (size_t i = 0; i < search->workers.count; i++) {
        const struct worker *worker = search->workers.items[i];
        for (unsigned hope = 0; hope < worker->dashed_hopes; hope++)
            if (has_doubt(worker, hope, number))
                return true;
    }
    return false;
}

/* Books the states that match a suspect as strays. To load a state costs far less than to expand
 * it. */
static void single_out_among(struct worker *worker, enum hope hope, const struct suspects *suspects)
{
    const struct search *search = worker->search;
    const struct movers *movers = worker->movers;
    if (!suspects_exist(suspects))
        return;
    for (uint32_t number = 0; number < search->layer_end && hope >= (unsigned)worker->dashed_hopes;
         number++) {
        if (!has_doubt(worker, hope, number))
            continue;
        transactions_enter(worker->transactions, search->visited.states[number]);
        if (machine_must_stop(worker->machine))
            worker->dashed_hopes = DASHED_ALL;
        else if (suspects_match(suspects, &movers->learner.graph, movers->nodes,
                                movers->thread_limit))
            repair_doubt(worker, HOPE_STRAY, number);
    }
}

static void single_out(struct worker *worker)
{
    single_out_among(worker, HOPE_FUTURE, &worker->movers->future_suspects);
    single_out_among(worker, HOPE_GRAPH, &worker->movers->prospect_suspects);
}

/* Deals the states out so that each worker takes its share in ascending order. Returns the lowest.
 */
static uint32_t deal(struct search *search, uint32_t from, uint64_t *count)
{
    assert(search->workers.count);
    uint32_t lowest = search->layer_end;
    for (uint32_t number = search->layer_end; number--;)
        if ((number >= from || is_in_doubt(search, number)) &&
            search->visited.states[number] != NO_STATE) {
            struct worker *worker = search->workers.items[++*count / 64 % search->workers.count];
            ARRAY_PUSH(worker->repeated, number);
            lowest = number;
        }
    return lowest;
}

bool repair_prepare(struct search *search, uint64_t actions)
{
    bool is_test = search->options->shares_early;
    if (!is_test && search->layer_end < FEWEST_STATES && actions < FEWEST_ACTIONS)
        return false;
    uint32_t from = NO_FAILURE;
    for (size_t i = 0; i < search->workers.count; i++) {
        uint32_t failure = movers_first_failure(search->workers.items[i]->movers);
        from = failure < from ? failure : from;
    }
    if (!from)
        return false;
    if (search->pool)
        pool_run(search->pool, single_out);
    else
        single_out(search->workers.items[0]);
    uint64_t count = 0;
    uint32_t lowest = deal(search, from, &count);
    if (!is_test && count > (uint64_t)search->layer_end / 4 * 3)
        return false;
    for (size_t i = 0; i < search->workers.count; i++) {
        struct worker *worker = search->workers.items[i];
        repair_forget(worker, worker->dashed_hopes);
        movers_withdraw(worker->movers, worker->dashed_hopes, from, lowest);
        if (worker->recall && (worker->dashed_hopes || from != NO_FAILURE))
            recall_begin_round(worker->recall);
    }
    return true;
}
