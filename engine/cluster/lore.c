#include "cluster/lore.h"

#include "search/knowledge.h"

static void gather_names(struct rank *rank, message_t *own)
{
    struct names *names = rank->search.names;
    names_freeze(names, false);
    for (struct reader all = rank_gather(rank, own); wire_has_more(&all);)
        names_add(names, *(const uint64_t *)wire_take(&all, sizeof(uint64_t)));
    names_freeze(names, true);
}

/* Unless they are in use here already, the graphs start afresh with them. */
static void gather_spin_sites(struct rank *rank, message_t *own, bool are_in_use)
{
    struct search *search = &rank->search;
    struct reader all = rank_gather(rank, own);
    if (wire_has_more(&all) && !are_in_use) {
        while (wire_has_more(&all))
            ARRAY_PUSH(search->spin_sites,
                       *(const struct spin_site *)wire_take(&all, sizeof(struct spin_site)));
        for (size_t i = 0; i < search->workers.count; i++)
            knowledge_brief(search, search->workers.items[i]);
    }
    rank->agreed_spin_sites = search->spin_sites.count;
}

void lore_follow_warm_up(struct rank *rank)
{
    const struct search *search = &rank->search;
    bool has_warmed_up = rank->transport->rank == 0;
    message_t own = {0};
    for (uint32_t thread = 0; has_warmed_up && thread < names_count(search->names); thread++)
        wire_put(&own, &(uint64_t){names_handle(search->names, thread)}, sizeof(uint64_t));
    gather_names(rank, &own);
    for (size_t i = rank->agreed_spin_sites; i < search->spin_sites.count; i++)
        wire_put(&own, &search->spin_sites.items[i], sizeof(struct spin_site));
    gather_spin_sites(rank, &own, has_warmed_up);
}

void lore_adopt_spin_sites(struct rank *rank)
{
    message_t own = {0};
    for (size_t i = 0; i < rank->search.workers.count; i++) {
        const struct movers *movers = rank->search.workers.items[i]->movers;
        for (size_t site = 0; movers && site < movers->learner.found.count; site++)
            wire_put(&own, &movers->learner.found.items[site], sizeof(struct spin_site));
    }
    gather_spin_sites(rank, &own, false);
}

bool lore_lacks_names(const struct rank *rank)
{
    for (size_t i = 0; i < rank->search.workers.count; i++) {
        const struct worker *worker = rank->search.workers.items[i];
        if (worker->transactions->unnamed.count || worker->steps->unnamed.count)
            return true;
    }
    return false;
}

static void hand_in(struct transactions *transactions, message_t *own)
{
    wire_put(own, transactions->unnamed.items, transactions->unnamed.count * sizeof(uint64_t));
    transactions->unnamed.count = 0;
}

void lore_add_names(struct rank *rank)
{
    message_t own = {0};
    for (size_t i = 0; i < rank->search.workers.count; i++) {
        hand_in(rank->search.workers.items[i]->transactions, &own);
        hand_in(rank->search.workers.items[i]->steps, &own);
    }
    gather_names(rank, &own);
}

static uint64_t knowledge_of(const struct search *search)
{
    uint64_t measure = 0;
    for (size_t i = 0; i < search->workers.count; i++) {
        const struct movers *movers = search->workers.items[i]->movers;
        if (movers)
            measure += movers->learner.graph.version + movers->learner.graph.nodes.count;
    }
    return measure;
}

bool lore_has_new_facts(const struct rank *rank)
{
    return knowledge_of(&rank->search) != rank->shared_knowledge;
}

void lore_share_facts(struct rank *rank)
{
    knowledge_share(&rank->search);
    rank->shared_knowledge = knowledge_of(&rank->search);
}

void lore_add_facts(struct search *search)
{
    struct heading {
        size_t rank, count;
    };
    struct rank *rank = rank_of(search);
    message_t own = {0};
    if (search->facts.count) {
        wire_put(&own, &(struct heading){rank->transport->rank, search->facts.count},
                 sizeof(struct heading));
        wire_put(&own, search->facts.items, search->facts.count * sizeof(uint64_t));
    }
    for (struct reader all = rank_gather(rank, &own); wire_has_more(&all);) {
        const struct heading *heading = wire_take(&all, sizeof *heading);
        const uint64_t *words = wire_take(&all, heading->count * sizeof *words);
        for (size_t i = 0; heading->rank != rank->transport->rank && i < heading->count; i++)
            ARRAY_PUSH(search->facts, words[i]);
    }
}
