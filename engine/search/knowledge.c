#include "search/knowledge.h"

#include "search/pool.h"

#include <stdlib.h>

static struct learner *learner_of(const struct search *search, size_t worker)
{
    return &search->workers.items[worker]->movers->learner;
}

static bool learns(const struct search *search)
{
    return search->options->reduction != REDUCTION_NONE;
}

static void import_facts(struct worker *worker)
{
    const facts_t *facts = &worker->search->facts;
    struct learner *learner = &worker->movers->learner;
    facts_import(&learner->graph, &learner->exported, facts->items, worker->own_facts[0]);
    facts_import(&learner->graph, &learner->exported, facts->items + worker->own_facts[1],
                 facts->count - worker->own_facts[1]);
    learner_forget_arrivals(learner);
}

void knowledge_share(struct search *search)
{
    if (!learns(search) || !search->pool)
        return;
    for (;;) {
        search->facts.count = 0;
        for (size_t i = 0; i < search->workers.count; i++) {
            struct learner *learner = learner_of(search, i);
            search->workers.items[i]->own_facts[0] = search->facts.count;
            facts_export(&learner->graph, &learner->exported, &search->facts);
            search->workers.items[i]->own_facts[1] = search->facts.count;
        }
        if (search->peers)
            search->peers->add_facts(search);
        if (!search->facts.count)
            return;
        pool_run(search->pool, import_facts);
    }
}

static void ask_again(struct worker *worker)
{
    worker->dashed_hopes = movers_dashed_hopes(worker->movers);
}

bool knowledge_holds(struct search *search)
{
    if (!learns(search))
        return true;
    knowledge_share(search);
    if (search->pool)
        pool_run(search->pool, ask_again);
    else
        ask_again(search->workers.items[0]);
    for (size_t i = 0; i < search->workers.count; i++)
        if (search->workers.items[i]->dashed_hopes)
            return false;
    return true;
}

bool knowledge_has_new_spin_sites(const struct search *search)
{
    for (size_t i = 0; learns(search) && i < search->workers.count; i++)
        if (learner_of(search, i)->found.count)
            return true;
    return false;
}

void knowledge_adopt_spin_sites(struct search *search)
{
    if (!knowledge_has_new_spin_sites(search))
        return;
    for (size_t i = 0; i < search->workers.count; i++) {
        const spin_sites_t *found = &learner_of(search, i)->found;
        for (size_t site = 0; site < found->count; site++)
            ARRAY_PUSH(search->spin_sites, found->items[site]);
    }
    for (size_t i = 0; i < search->workers.count; i++)
        knowledge_brief(search, search->workers.items[i]);
}

void knowledge_brief(const struct search *search, struct worker *worker)
{
    if (worker->movers)
        learner_restart(&worker->movers->learner, search->spin_sites.items,
                        search->spin_sites.count);
}
