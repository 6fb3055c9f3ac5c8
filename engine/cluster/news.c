#include "cluster/news.h"

#include "cluster/lore.h"
#include "cluster/mail.h"
#include "cluster/trails.h"
#include "search/round.h"
#include "search/statistics.h"
#include "search/worker.h"

static bool is_busy(const struct rank *rank)
{
    const struct search *search = &rank->search;
    for (size_t i = 0; i < search->workers.count; i++)
        if (!worker_is_idle(search->workers.items[i]))
            return true;
    return search->cursor < search->layer_end ||
           search->layer_end < visited_end(&search->visited) || !mail_is_settled(rank->mail);
}

struct news news_collect(struct rank *rank)
{
    struct search *search = &rank->search;
    round_is_interrupted(search);
    struct search_stats stats = statistics_running(search);
    return (struct news){{
        [NEWS_IS_OVER] = search->is_over,
        [NEWS_NEEDS_ORIGINS] = search->needs_origins,
        [NEWS_HAS_FINDINGS] = rank->leads.count > 0,
        [NEWS_LACKS_NAMES] = lore_lacks_names(rank),
        [NEWS_HAS_FACTS] = lore_has_new_facts(rank),
        [NEWS_IS_PAST_ORIGINS] =
            search->cursor > search->origin_limit && search->layer_end > search->origin_limit,
        [NEWS_IS_IN_LAYER] = search->cursor < search->layer_end,
        [NEWS_IS_BUSY] = is_busy(rank),
        [NEWS_WANTS_CHECK] = stats.steps >= rank->next_check,
        [NEWS_STATES] = stats.states,
        [NEWS_TRANSITIONS] = stats.transitions,
        [NEWS_QUEUED] = stats.queued,
        [NEWS_STEPS] = stats.steps,
        [NEWS_PEAK_BYTES] = stats.peak_bytes,
    }};
}

static void show_progress(struct rank *rank, const struct news *sums)
{
    struct search *search = &rank->search;
    if (!rank->given->progress || seconds_now() < search->progress_time + PROGRESS_SECONDS)
        return;
    struct search_stats stats = statistics_running(search);
    stats.states = sums->of[NEWS_STATES];
    stats.transitions = sums->of[NEWS_TRANSITIONS];
    stats.queued = sums->of[NEWS_QUEUED];
    stats.steps = sums->of[NEWS_STEPS];
    stats.peak_bytes = sums->of[NEWS_PEAK_BYTES];
    rank->given->progress(rank->given->context, &stats);
    search->progress_time = seconds_now();
}

/* From now on a new state may descend from one that has no origin, on any rank. */
static void stop_keeping_origins(struct rank *rank)
{
    uint32_t end = visited_end(&rank->search.visited);
    if (end < rank->search.origin_limit)
        rank->search.origin_limit = end;
    rank->keeps_origins = false;
}

void news_heed(struct rank *rank, const struct news *sums)
{
    struct search *search = &rank->search;
    if (sums->of[NEWS_HAS_FINDINGS])
        trails_share(rank);
    if (sums->of[NEWS_LACKS_NAMES])
        lore_add_names(rank);
    if (sums->of[NEWS_IS_PAST_ORIGINS])
        stop_keeping_origins(rank);
    if (sums->of[NEWS_NEEDS_ORIGINS])
        search->needs_origins = true;
    if (sums->of[NEWS_IS_OVER])
        search->is_over = true;
    statistics_limit_states(search, sums->of[NEWS_STATES]);
    show_progress(rank, sums);
}

struct news news_agree(struct rank *rank)
{
    struct news news = news_collect(rank);
    rank->transport->sum(rank->transport, news.of, NEWS_ITEMS);
    news_heed(rank, &news);
    return news;
}
