#include "cluster/trails.h"

#include "search/findings.h"

#include <stdlib.h>

/* A finding whose schedule is being traced back from its end, and the state that it has reached. */
struct trail {
    struct lead lead;
    ARRAY(struct move) backwards;
};

typedef ARRAY(struct trail) trails_t;

/* The part of a trail that lies on one rank. Its moves follow it, backwards. */
struct leg {
    size_t trail, move_count;
    uint32_t next_rank, next_number;
};

void trails_take_finding(struct search *search, const struct finding *finding,
                         struct finding_key key, uint32_t number)
{
    struct rank *rank = rank_of(search);
    ARRAY_PUSH(rank->leads, (struct lead){*finding, key, rank->transport->rank, number});
}

static bool is_wanted(struct rank *rank, const struct lead *lead)
{
    struct search *search = &rank->search;
    bool is_violation = !lead->finding.is_warning;
    if (is_violation && rank->has_told_violation && !search->options->keep_going)
        return false;
    rank->has_told_violation |= is_violation;
    search->has_violation |= is_violation;
    table_put(&search->finding_keys, lead->key.where, lead->key.what, 1);
    return table_put(&rank->told, lead->key.where, lead->key.what, 1);
}

static trails_t gather_leads(struct rank *rank)
{
    message_t own = {0};
    for (size_t i = 0; i < rank->leads.count; i++) {
        const struct schedule *schedule = &rank->leads.items[i].finding.schedule;
        wire_put(&own, &rank->leads.items[i], sizeof(struct lead));
        wire_put(&own, schedule->moves, schedule->count * sizeof(struct move));
        free(schedule->moves);
    }
    rank->leads.count = 0;

    trails_t trails = {0};
    for (struct reader all = rank_gather(rank, &own); wire_has_more(&all);) {
        struct trail trail = {.lead = *(const struct lead *)wire_take(&all, sizeof(struct lead))};
        size_t count = trail.lead.finding.schedule.count;
        const struct move *moves = wire_take(&all, count * sizeof *moves);
        if (!is_wanted(rank, &trail.lead))
            continue;
        while (count)
            ARRAY_PUSH(trail.backwards, moves[--count]);
        ARRAY_PUSH(trails, trail);
    }
    return trails;
}

static void put_leg(struct rank *rank, size_t trail, uint32_t number, message_t *own)
{
    const struct search *search = &rank->search;
    uint32_t self = rank->transport->rank;
    bool has_initial = owners_find(rank->owners, search->initial) == self;
    ARRAY(struct move) backwards = {0};
    struct schedule moves = {0};
    uint32_t home = 0;
    for (; !home && (number || !has_initial); number = search->origins[number].parent) {
        findings_unpack(search->store, search->origins[number].moves, &moves);
        while (moves.count)
            ARRAY_PUSH(backwards, moves.moves[--moves.count]);
        home = number < rank->homes.capacity ? rank->homes.items[number] : 0;
    }
    struct leg leg = {trail, backwards.count, home ? home - 1 : self, home ? number : NO_NUMBER};
    wire_put(own, &leg, sizeof leg);
    wire_put(own, backwards.items, backwards.count * sizeof(struct move));
    free(backwards.items);
    free(moves.moves);
}

/* Takes each trail one leg further. Returns false if they had all reached the initial state. */
static bool advance(struct rank *rank, const trails_t *trails)
{
    message_t own = {0};
    for (size_t i = 0; i < trails->count; i++) {
        const struct lead *lead = &trails->items[i].lead;
        if (lead->number != NO_NUMBER && lead->rank == rank->transport->rank)
            put_leg(rank, i, lead->number, &own);
    }
    struct reader all = rank_gather(rank, &own);
    bool has_moved = wire_has_more(&all);
    while (wire_has_more(&all)) {
        const struct leg *leg = wire_take(&all, sizeof *leg);
        const struct move *moves = wire_take(&all, leg->move_count * sizeof *moves);
        struct trail *trail = &trails->items[leg->trail];
        for (size_t i = 0; i < leg->move_count; i++)
            ARRAY_PUSH(trail->backwards, moves[i]);
        trail->lead.rank = leg->next_rank;
        trail->lead.number = leg->next_number;
    }
    return has_moved;
}

void trails_share(struct rank *rank)
{
    trails_t trails = gather_leads(rank);
    while (trails.count && advance(rank, &trails)) {
    }
    for (size_t i = 0; i < trails.count; i++) {
        struct trail *trail = &trails.items[i];
        struct finding finding = trail->lead.finding;
        finding.schedule = (struct schedule){.fine = finding.schedule.fine};
        while (trail->backwards.count)
            schedule_append(&finding.schedule, trail->backwards.items[--trail->backwards.count]);
        ARRAY_PUSH(rank->search.findings, finding);
        free(trail->backwards.items);
    }
    free(trails.items);
}
