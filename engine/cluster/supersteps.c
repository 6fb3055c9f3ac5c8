#include "cluster/supersteps.h"

#include "cluster/lore.h"
#include "cluster/mail.h"
#include "cluster/news.h"
#include "search/knowledge.h"
#include "search/repair.h"
#include "search/statistics.h"
#include "search/worker.h"

#include <string.h>

static void begin(struct rank *rank)
{
    struct search *search = &rank->search;
    lore_adopt_spin_sites(rank);
    search->origin_limit = rank->origin_limit;
    round_begin(search);
    rank->origin_limit = search->origin_limit;
    rank->keeps_origins = true;
    if (rank->homes.items)
        memset(rank->homes.items, 0, rank->homes.capacity * sizeof *rank->homes.items);
    mail_begin_round(rank->mail);
    search->cursor = 0;
    if (owners_find(rank->owners, search->initial) == rank->transport->rank)
        round_seed(search);
}

static bool needs_all_workers(const struct search *search)
{
    for (size_t i = 1; i < search->workers.count; i++)
        if (!worker_is_idle(search->workers.items[i]))
            return true;
    return search->options->shares_early || search->cursor + PARALLEL_LAYER <= search->layer_end;
}

static struct news superstep(struct rank *rank)
{
    mail_begin(rank);
    round_run_workers(&rank->search, needs_all_workers(&rank->search));
    struct news news = news_collect(rank);
    mail_exchange(rank, news.of, NEWS_ITEMS);
    news_heed(rank, &news);
    mail_open(rank);
    if (!news_interrupts(&news))
        mail_deliver(rank, news.of[NEWS_STATES]);
    return news;
}

/* Returns the news of its last superstep. */
static struct news expand_layer(struct rank *rank)
{
    struct search *search = &rank->search;
    round_enter_layer(search);
    struct news news;
    do
        news = superstep(rank);
    while (news.of[NEWS_IS_IN_LAYER] && !news_interrupts(&news));
    search->depth++;
    return news;
}

static bool holds_everywhere(const struct rank *rank, bool holds)
{
    uint64_t doubts = !holds;
    rank->transport->sum(rank->transport, &doubts, 1);
    return !doubts;
}

/* Returns whether every rank's answers stand, or will once it has expanded some states again. */
static bool can_settle(struct rank *rank, uint64_t start)
{
    struct search *search = &rank->search;
    if (knowledge_holds(search))
        return holds_everywhere(rank, true);
    bool can_repair = repair_prepare(search, statistics_actions(search) - start);
    /* A rank comes back to old states at any time. */
    for (size_t i = 0; i < search->workers.count; i++)
        search->workers.items[i]->movers->floor = 0;
    return holds_everywhere(rank, can_repair);
}

static bool is_outdated(struct rank *rank, uint64_t start)
{
    struct search *search = &rank->search;
    uint64_t next_check = start + CHECK_GROWTH * (statistics_actions(search) - start);
    if (next_check > rank->next_check)
        rank->next_check = next_check;
    if (!rank->given->no_warm_up)
        round_warm_up(search);
    return !holds_everywhere(rank, !knowledge_has_new_spin_sites(search)) ||
           !can_settle(rank, start);
}

/* Returns whether the reduced state space has been exhausted, with answers that stand. */
static bool explore(struct rank *rank, uint64_t patience)
{
    struct search *search = &rank->search;
    uint64_t start = statistics_actions(search);
    rank->next_check = start + patience;
    for (;;) {
        struct news news = expand_layer(rank);
        if (news_interrupts(&news))
            return false;
        if (!news.of[NEWS_IS_BUSY]) {
            if (holds_everywhere(rank, knowledge_holds(search)))
                return true;
            if (!can_settle(rank, start))
                return false;
            continue;
        }
        if (news.of[NEWS_HAS_FACTS])
            lore_share_facts(rank);
        if (news.of[NEWS_WANTS_CHECK] && is_outdated(rank, start))
            return false;
    }
}

static void decide_liveness(struct rank *rank)
{
    struct news news;
    do {
        round_decide_liveness(&rank->search);
        news = news_agree(rank);
    } while (news.of[NEWS_LACKS_NAMES] && !news_interrupts(&news));
}

static enum round_end run_round(struct rank *rank, uint64_t patience)
{
    if (news_agree(rank).of[NEWS_IS_OVER])
        return ROUND_CUT_SHORT;
    begin(rank);
    bool holds = explore(rank, patience);
    if (holds)
        decide_liveness(rank);
    struct news news = news_agree(rank);
    if (news.of[NEWS_IS_OVER])
        return ROUND_CUT_SHORT;
    if (holds && !news_interrupts(&news))
        return ROUND_PROVED;
    return ROUND_OUTDATED;
}

/* Outside a round only rank 0's warm-up and the last self-check run, and name threads freely. */
enum round_end supersteps_run_round(struct search *search, uint64_t patience)
{
    struct rank *rank = rank_of(search);
    lore_follow_warm_up(rank);
    enum round_end end = run_round(rank, patience);
    names_freeze(search->names, false);
    return end;
}
