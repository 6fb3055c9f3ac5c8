/* The receiving half of the mail: from the messages to the visited set and the waiting states. */
#include "cluster/mailbox.h"

#include "search/round.h"
#include "search/worker.h"

#include <assert.h>

enum { BUNDLE = 16 * ANSWERS_IN_CELL, PREFETCH_DISTANCE = 16, LOOKAHEAD_SHARE = 32 };

static void read_message(struct link *link, const message_t *message)
{
    const uint32_t *cursor = message->items + 1 + message->items[0];
    size_t count = link->states.count = *cursor++;
    bool has_origins = *cursor++;
    link->origins.count = has_origins ? count : 0;
    link->answers.count = (count + ANSWERS_IN_CELL - 1) / ANSWERS_IN_CELL;
    ARRAY_RESERVE(link->states, count);
    ARRAY_RESERVE(link->origins, link->origins.count);
    ARRAY_RESERVE(link->answers, link->answers.count);
    for (size_t i = 0; i < count; i++) {
        chunk_t even = dictionary_take(&link->received, &cursor);
        chunk_t odd = dictionary_take(&link->received, &cursor);
        link->states.items[i] = halves_make(even, odd);
        if (!has_origins)
            continue;
        link->origins.items[i].parent = *cursor++;
        link->origins.items[i].moves = dictionary_take(&link->received, &cursor);
    }
    assert(cursor == message->items + message->count);
}

static void read_messages(struct worker *worker)
{
    const struct rank *rank = rank_of(worker->search);
    struct mail *mail = rank->mail;
    for (size_t peer; (peer = mailbox_next_chore(mail)) < mail->rank_count;)
        if (peer != rank->transport->rank)
            read_message(&mail->links[peer], &mail->in[peer]);
}

void mail_open(struct rank *rank)
{
    size_t cells = 0;
    for (unsigned peer = 0; peer < rank->mail->rank_count; peer++)
        cells += rank->mail->in[peer].count;
    mailbox_run(rank, read_messages, cells / 2);
}

static void insert_bundle(struct worker *worker, struct bundle bundle)
{
    struct search *search = worker->search;
    struct rank *rank = rank_of(search);
    struct link *link = &rank->mail->links[bundle.rank];
    const state_t *states = link->states.items + bundle.first;
    size_t count = link->states.count - bundle.first;
    count = count < BUNDLE ? count : BUNDLE;
    uint64_t hashes[BUNDLE];
    for (size_t i = 0; i < count; i++)
        hashes[i] = visited_hash(states[i]);
    for (size_t i = 0; i < count && i < PREFETCH_DISTANCE; i++)
        visited_prefetch(&search->visited, hashes[i]);

    uint64_t added = 0;
    uint32_t answers = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + PREFETCH_DISTANCE < count)
            visited_prefetch(&search->visited, hashes[i + PREFETCH_DISTANCE]);
        bool is_new = false;
        uint32_t number =
            visited_insert(&search->visited, &worker->claim, states[i], hashes[i], &is_new);
        assert(number != VISITED_FULL);
        added += is_new;
        if (number < search->origin_limit && is_new) {
            search->origins[number] = link->origins.items[bundle.first + i];
            rank->homes.items[number] = bundle.rank + 1;
        }
        answers = i % ANSWERS_IN_CELL ? answers : 0;
        answers |= (uint32_t)(number >= search->layer_end) << i % ANSWERS_IN_CELL;
        link->answers.items[(bundle.first + i) / ANSWERS_IN_CELL] = answers;
    }
    worker->states += added;
    worker->transitions += count;
}

static void heed_answers(struct worker *worker)
{
    const struct mail *mail = rank_of(worker->search)->mail;
    const struct tray *tray = &mail->earlier_trays[worker->index];
    for (unsigned peer = 0; peer < mail->rank_count; peer++) {
        const struct outbox *outbox = &tray->outboxes[peer];
        for (size_t i = 0, at = outbox->first_answer; i < outbox->parcels.count; i++, at++) {
            const struct parcel *parcel = &outbox->parcels.items[i];
            uint32_t answers = mail->in[peer].items[1 + at / ANSWERS_IN_CELL];
            tray->waiting.items[parcel->source].leads_on |=
                answers >> at % ANSWERS_IN_CELL & !parcel->is_spurious;
        }
    }
    for (size_t i = 0; i < tray->waiting.count; i++) {
        struct source source = tray->waiting.items[i];
        if (!source.leads_on && source.awaits && !worker->search->is_over)
            worker_follow_up(worker, source);
    }
}

static void deliver(struct worker *worker)
{
    struct mail *mail = rank_of(worker->search)->mail;
    heed_answers(worker);
    for (size_t next; (next = mailbox_next_chore(mail)) < mail->bundles.count;)
        insert_bundle(worker, mail->bundles.items[next]);
}

/* With room for them all, no insertion has to be taken up again. Looking ahead from the average has
 * the ranks grow in the same superstep, where each would else wait for every other. */
static bool make_room(struct search *search, size_t arrivals, uint64_t average_states)
{
    const struct visited *visited = &search->visited;
    uint64_t needed = visited_end(visited);
    if (arrivals)
        needed += arrivals + search->workers.count * visited->claim_size;
    if (needed < average_states + average_states / LOOKAHEAD_SHARE)
        needed = average_states + average_states / LOOKAHEAD_SHARE;
    while (needed > visited->room && !search->is_over)
        round_grow(search);
    return !search->is_over;
}

void mail_deliver(struct rank *rank, uint64_t total_states)
{
    struct search *search = &rank->search;
    struct mail *mail = rank->mail;
    size_t arrivals = 0;
    mail->bundles.count = 0;
    for (unsigned peer = 0; peer < mail->rank_count; peer++) {
        arrivals += mail->links[peer].states.count;
        for (uint32_t first = 0; first < mail->links[peer].states.count; first += BUNDLE)
            ARRAY_PUSH(mail->bundles, (struct bundle){peer, first});
    }
    if (!make_room(search, arrivals, total_states / rank->transport->size))
        return;
    ARRAY_RESERVE(rank->homes, search->origin_room);
    mailbox_run(rank, deliver, arrivals + mail->earlier_trays[0].load);
    for (size_t i = 0; i < search->workers.count; i++)
        visited_release(&search->visited, &search->workers.items[i]->claim);
}
