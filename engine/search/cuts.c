#include "search/cuts.h"

#include <stdlib.h>

static const char *const reasons[CUTS] = {
    [CUT_STEP] = "this mode stores every step",
    [CUT_LENGTH] = "the transaction has grown long",
    [CUT_CYCLE] = "the thread goes round in a circle",
    [CUT_SECTION] = "an atomic section starts",
    [CUT_BLOCKED] = "the thread must wait",
    [CUT_NO_LEFT_MOVER] = "the access does not move left",
    [CUT_RACE] = "the access may race",
    [CUT_DEADLOCK] = "the wait may be part of a deadlock",
};

const char *cuts_reason(enum cut cut)
{
    return reasons[cut];
}

static uint32_t rival_of(struct movers *movers, uint32_t thread, enum cut cut)
{
    if (cut != CUT_NO_LEFT_MOVER && cut != CUT_RACE && cut != CUT_DEADLOCK)
        return NO_ACTION;
    enum question question = cut == CUT_RACE ? IS_RACE_FREE : MOVES_LEFT;
    node_t node = movers->nodes[thread];
    movers_predict(movers);
    return movers_rival(movers, node, question,
                        future_obstacle(&movers->answers.future, node, question));
}

static void count_cut(void *context, uint32_t thread, enum cut cut)
{
    struct worker *worker = context;
    if (worker->transactions->free_steps)
        return;
    uint32_t action = machine_user_action(worker->machine, thread);
    if (!table_get(&worker->cuts, action, cut)) {
        ARRAY_PUSH(
            worker->cut_sites,
            (struct cut_site){action, rival_of(worker->movers, thread, cut), reasons[cut], 0});
        table_put(&worker->cuts, action, cut, (uint32_t)worker->cut_sites.count);
    }
    worker->cut_sites.items[table_get(&worker->cuts, action, cut) - 1].count++;
}

void cuts_begin_round(struct worker *worker)
{
    table_clear(&worker->cuts);
    worker->cut_sites.count = 0;
    worker->transactions->on_cut = worker->search->options->explain_cuts ? count_cut : NULL;
    worker->transactions->context = worker;
}

static int by_count(const void *left, const void *right)
{
    const struct cut_site *a = left;
    const struct cut_site *b = right;
    if (a->count != b->count)
        return a->count < b->count ? 1 : -1;
    return (a->action > b->action) - (a->action < b->action);
}

void cuts_collect(const struct search *search, struct search_result *result)
{
    ARRAY(struct cut_site) sites = {0};
    struct table places = {0};
    for (size_t i = 0; i < search->workers.count; i++) {
        const struct worker *worker = search->workers.items[i];
        for (size_t at = 0; at < worker->cut_sites.count; at++) {
            struct cut_site site = worker->cut_sites.items[at];
            uint32_t place = table_get(&places, site.action, (uintptr_t)site.why);
            if (place && sites.items) {
                sites.items[place - 1].count += site.count;
                continue;
            }
            ARRAY_PUSH(sites, site);
            table_put(&places, site.action, (uintptr_t)site.why, (uint32_t)sites.count);
        }
    }
    if (sites.count)
        qsort(sites.items, sites.count, sizeof *sites.items, by_count);
    result->cuts = sites.items;
    result->cut_count = sites.count;
    table_free(&places);
}
