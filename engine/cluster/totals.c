#include "cluster/totals.h"

#include "search/cuts.h"
#include "search/result.h"

#include <stdlib.h>

/* Whose verdict the run gets. A rank that ended only because another did has no reason of its own.
 */
enum weight { WEIGHT_PROOF, WEIGHT_BYSTANDER, WEIGHT_STOP, WEIGHT_LIMIT, WEIGHT_ERROR, WEIGHT_BUG };

/* One rank's result. Its reason and its assumptions follow it. */
struct summary {
    unsigned rank;
    enum weight weight;
    struct search_result result;
};

struct shipped_cut {
    struct cut_site site;
    enum cut cut; /* since `why` is an address in the sender */
};

/* Leaves all the ranks' sites with the first worker of rank 0, for cuts_collect to add up. */
static void gather_cuts(struct rank *rank)
{
    const struct search *search = &rank->search;
    message_t own = {0};
    for (size_t i = 0; rank->transport->rank && i < search->workers.count; i++) {
        const struct worker *worker = search->workers.items[i];
        for (size_t at = 0; at < worker->cut_sites.count; at++) {
            struct shipped_cut shipped = {worker->cut_sites.items[at], CUT_NOT};
            while (cuts_reason(shipped.cut) != shipped.site.why)
                shipped.cut++;
            wire_put(&own, &shipped, sizeof shipped);
        }
    }
    for (struct reader all = rank_gather(rank, &own); wire_has_more(&all);) {
        struct shipped_cut *shipped = wire_take(&all, sizeof *shipped);
        shipped->site.why = cuts_reason(shipped->cut);
        if (!rank->transport->rank)
            ARRAY_PUSH(search->workers.items[0]->cut_sites, shipped->site);
    }
}

static enum weight weigh(const struct search *search, bool is_proved,
                         const struct search_result *result)
{
    if (result->verdict != VERDICT_INCONCLUSIVE)
        return result->verdict == VERDICT_VIOLATION ? WEIGHT_BUG
               : result->verdict == VERDICT_ERROR   ? WEIGHT_ERROR
                                                    : WEIGHT_PROOF;
    if (is_proved || search->limit.text[0])
        return WEIGHT_LIMIT;
    if (result->stopped)
        return WEIGHT_STOP;
    return budget_exceeded(&search->budget) ? WEIGHT_LIMIT : WEIGHT_BYSTANDER;
}

static uint64_t larger(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* The times, the rounds and the graph are the same everywhere. */
static void add_figures(struct search_stats *total, const struct search_stats *part)
{
    total->states += part->states;
    total->transitions += part->transitions;
    total->steps += part->steps;
    total->queued += part->queued;
    total->peak_bytes += part->peak_bytes;
    total->transactions += part->transactions;
    total->operations += part->operations;
    total->self_checks += part->self_checks;
    total->sent_bytes += part->sent_bytes;
    total->longest_transaction = larger(total->longest_transaction, part->longest_transaction);
    total->rank_peak_bytes = larger(total->rank_peak_bytes, part->rank_peak_bytes);
}

static void adopt_verdict(struct search_result *result, const struct summary *summary,
                          const char *reason)
{
    free(result->reason);
    result->verdict = summary->result.verdict;
    result->reason_action = summary->result.reason_action;
    result->reason =
        summary->weight == WEIGHT_STOP
            ? format_text("rank %u was stopped by a signal or by --timeout", summary->rank)
            : format_text("%s", reason);
}

static void put_summary(message_t *own, const struct summary *summary)
{
    const struct search_result *result = &summary->result;
    wire_put(own, summary, sizeof *summary);
    wire_put_text(own, result->reason ? result->reason : "");
    for (size_t i = 0; i < result->assumption_count; i++)
        wire_put_text(own, result->assumptions[i]);
}

void totals_conclude(struct rank *rank, bool is_proved, struct search_result *result)
{
    const struct transport *transport = rank->transport;
    gather_cuts(rank);
    result_conclude(&rank->search, is_proved, result);
    result->stats.ranks = transport->size;
    result->stats.rank_peak_bytes = result->stats.peak_bytes;
    result->stats.sent_bytes = transport->sent_bytes - rank->sent_before;
    enum weight weight = weigh(&rank->search, is_proved, result);

    message_t own = {0};
    if (transport->rank)
        put_summary(&own, &(struct summary){transport->rank, weight, *result});
    for (struct reader all = rank_gather(rank, &own); !transport->rank && wire_has_more(&all);) {
        const struct summary *summary = wire_take(&all, sizeof *summary);
        const char *reason = wire_take_text(&all);
        if (summary->weight > weight) {
            adopt_verdict(result, summary, reason);
            weight = summary->weight;
        }
        add_figures(&result->stats, &summary->result.stats);
        for (size_t i = 0; i < summary->result.assumption_count; i++)
            result_add_assumption(result, wire_take_text(&all));
    }
}
