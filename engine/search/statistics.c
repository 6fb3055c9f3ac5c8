#include "search/statistics.h"

#include "search/findings.h"
#include "search/worker.h"

enum { ACCOUNTING_BYTES = 1 << 16 };

static uint64_t peek(const _Atomic uint64_t *counter)
{
    return atomic_load_explicit(counter, memory_order_relaxed);
}

uint64_t statistics_actions(const struct search *search)
{
    uint64_t actions = 0;
    for (size_t i = 0; i < search->workers.count; i++)
        actions += peek(&search->workers.items[i]->actions);
    return actions;
}

static uint64_t stored_states(const struct search *search)
{
    uint64_t states = 0;
    for (size_t i = 0; i < search->workers.count; i++)
        states += peek(&search->workers.items[i]->states);
    return states;
}

static void charge_visited(struct search *search, int64_t tolerance)
{
    int64_t change = (int64_t)visited_bytes(&search->visited) - search->visited_charged;
    if (change < tolerance && change > -tolerance)
        return;
    budget_charge(&search->budget, change);
    search->visited_charged += change;
}

struct search_stats statistics_running(const struct search *search)
{
    double now = seconds_now();
    uint64_t expanded = peek(&search->cursor);
    if (expanded > search->layer_end)
        expanded = search->layer_end;
    struct search_stats stats = {.states = stored_states(search),
                                 .rounds = search->rounds,
                                 .steps = statistics_actions(search),
                                 .peak_bytes = peek(&search->budget.peak),
                                 .seconds = now - search->start_time,
                                 .last_round_seconds = now - search->round_time,
                                 .repair_seconds = search->repair_seconds};
    stats.queued = stats.states > expanded ? stats.states - expanded : 0;
    for (size_t i = 0; i < search->workers.count; i++)
        stats.transitions += peek(&search->workers.items[i]->transitions);
    return stats;
}

void statistics_limit_states(struct search *search, uint64_t states)
{
    uint64_t limit = search->options->max_states;
    if (limit && states > limit)
        findings_give_up(search, "the search reached its limit of %llu states (--max-states)",
                         (unsigned long long)limit);
}

void statistics_tick(struct worker *worker)
{
    struct search *search = worker->search;
    const struct engine_options *options = search->options;
    if (options->max_states)
        statistics_limit_states(search, stored_states(search));
    if (worker != search->workers.items[0])
        return;
    charge_visited(search, ACCOUNTING_BYTES);
    if (options->progress && seconds_now() >= search->progress_time + PROGRESS_SECONDS) {
        struct search_stats stats = statistics_running(search);
        options->progress(options->context, &stats);
        search->progress_time = seconds_now();
    }
}

struct search_stats statistics_final(struct search *search)
{
    charge_visited(search, 0);
    for (size_t i = 0; i < search->workers.count; i++)
        worker_account(search->workers.items[i]);
    struct search_stats stats = statistics_running(search);
    stats.self_checks = search->self_checks;
    for (size_t i = 0; i < search->workers.count; i++) {
        stats.queued += search->workers.items[i]->share.end - search->workers.items[i]->share.next;
        struct tally tally = search->workers.items[i]->transactions->tally;
        stats.transactions += search->rounds ? tally.transactions : 0;
        stats.operations += search->rounds ? tally.operations : 0;
        if (search->rounds && tally.longest > stats.longest_transaction)
            stats.longest_transaction = tally.longest;
    }
    const struct movers *movers = search->workers.items[0]->movers;
    if (movers) {
        stats.graph_nodes = movers->learner.graph.nodes.count - 1;
        stats.graph_edges = movers->learner.graph.edges.count - 1;
    }
    return stats;
}
