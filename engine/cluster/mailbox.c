#include "cluster/mailbox.h"

#include "search/pool.h"

#include <stdlib.h>
#include <string.h>

/* A superstep is long enough to pay for its exchange, and short enough for news to travel soon. */
enum { TRAY_LIMIT = 1 << 14, TRAY_LIMIT_FOR_A_RANK = 1 << 10, PARALLEL_AMOUNT = 1024 };
#define SUPERSTEP_SECONDS 0.05

/* All of a rank's dictionaries together get this many slots, or this share of its memory. */
enum { SLOT_LIMIT = 1 << 25, MEMORY_SHARE = 8, FEWEST_SLOTS = 1 << 10 };

static uint32_t slots_for_a_link(const struct rank *rank)
{
    uint64_t memory = rank->search.options->max_memory / MEMORY_SHARE;
    uint64_t total =
        memory && memory / sizeof(chunk_t) < SLOT_LIMIT ? memory / sizeof(chunk_t) : SLOT_LIMIT;
    uint32_t slots = FEWEST_SLOTS;
    while (UINT64_C(2) * slots * 2 * rank->transport->size <= total)
        slots *= 2;
    return slots;
}

/* For records that different workers write, each on cache lines of its own. */
static void *allocate_apart(size_t count, size_t size)
{
    size_t bytes = (count * size + 63) / 64 * 64;
    void *items = aligned_alloc(64, bytes);
    if (!items)
        abort();
    return memset(items, 0, bytes);
}

static struct tray *trays_new(const struct mail *mail)
{
    struct tray *trays = allocate_apart(mail->worker_count, sizeof *trays);
    for (size_t i = 0; i < mail->worker_count; i++)
        trays[i].outboxes = allocate_apart(mail->rank_count, sizeof(struct outbox));
    return trays;
}

static void trays_free(const struct mail *mail, struct tray *trays)
{
    for (size_t i = 0; i < mail->worker_count; i++) {
        for (unsigned peer = 0; peer < mail->rank_count; peer++)
            free(trays[i].outboxes[peer].parcels.items);
        free(trays[i].outboxes);
        free(trays[i].waiting.items);
    }
    free(trays);
}

static void trays_empty(const struct mail *mail, struct tray *trays)
{
    for (size_t i = 0; i < mail->worker_count; i++) {
        for (unsigned peer = 0; peer < mail->rank_count; peer++)
            trays[i].outboxes[peer].parcels.count = 0;
        trays[i].waiting.count = trays[i].load = 0;
    }
}

static size_t trays_bytes(const struct mail *mail, const struct tray *trays)
{
    size_t bytes = 0;
    for (size_t i = 0; i < mail->worker_count; i++) {
        for (unsigned peer = 0; peer < mail->rank_count; peer++)
            bytes += trays[i].outboxes[peer].parcels.capacity * sizeof(struct parcel);
        bytes += trays[i].waiting.capacity * sizeof(struct source);
    }
    return bytes;
}

struct mail *mail_new(struct rank *rank)
{
    struct mail *mail = allocate(1, sizeof *mail);
    mail->rank_count = rank->transport->size;
    mail->worker_count = rank->search.workers.count;
    mail->trays = trays_new(mail);
    mail->earlier_trays = trays_new(mail);
    mail->links = allocate_apart(mail->rank_count, sizeof *mail->links);
    mail->out = allocate(mail->rank_count, sizeof *mail->out);
    mail->in = allocate(mail->rank_count, sizeof *mail->in);
    for (unsigned peer = 0; peer < mail->rank_count; peer++) {
        dictionary_init(&mail->links[peer].sent, rank->search.store, slots_for_a_link(rank));
        dictionary_init(&mail->links[peer].received, rank->search.store, DICTIONARY_MAX_SLOTS);
    }
    size_t limit = (size_t)TRAY_LIMIT_FOR_A_RANK * mail->rank_count / mail->worker_count;
    mail->tray_limit = limit > TRAY_LIMIT ? limit : TRAY_LIMIT;
    return mail;
}

void mail_free(struct mail *mail)
{
    trays_free(mail, mail->trays);
    trays_free(mail, mail->earlier_trays);
    for (unsigned peer = 0; peer < mail->rank_count; peer++) {
        struct link *link = &mail->links[peer];
        dictionary_free(&link->sent);
        dictionary_free(&link->received);
        free(link->states.items);
        free(link->origins.items);
        free(link->answers.items);
        free(mail->out[peer].items);
        free(mail->in[peer].items);
    }
    free(mail->links);
    free(mail->out);
    free(mail->in);
    free(mail->bundles.items);
    free(mail);
}

void mail_begin_round(struct mail *mail)
{
    trays_empty(mail, mail->trays);
    for (unsigned peer = 0; peer < mail->rank_count; peer++)
        mail->links[peer].answers.count = 0;
}

bool mail_is_settled(const struct mail *mail)
{
    for (size_t i = 0; i < mail->worker_count; i++)
        if (mail->trays[i].load || mail->earlier_trays[i].load)
            return false;
    return true;
}

static void account(struct rank *rank)
{
    struct mail *mail = rank->mail;
    size_t bytes = trays_bytes(mail, mail->trays) + trays_bytes(mail, mail->earlier_trays) +
                   rank->homes.capacity * sizeof *rank->homes.items;
    for (unsigned peer = 0; peer < mail->rank_count; peer++) {
        const struct link *link = &mail->links[peer];
        bytes += dictionary_bytes(&link->sent) + dictionary_bytes(&link->received) +
                 link->states.capacity * sizeof(state_t) +
                 link->origins.capacity * sizeof(struct origin) +
                 (mail->out[peer].capacity + mail->in[peer].capacity) * sizeof(uint32_t);
    }
    budget_charge(&rank->search.budget, (int64_t)bytes - mail->charged);
    mail->charged = (int64_t)bytes;
}

void mail_begin(struct rank *rank)
{
    struct mail *mail = rank->mail;
    account(rank);
    struct tray *spare = mail->earlier_trays;
    mail->earlier_trays = mail->trays;
    mail->trays = spare;
    trays_empty(mail, mail->trays);
    mail->deadline = seconds_now() + SUPERSTEP_SECONDS;
}

void mailbox_run(struct rank *rank, void (*task)(struct worker *worker), size_t amount)
{
    struct search *search = &rank->search;
    rank->mail->next_chore = 0;
    if (amount >= PARALLEL_AMOUNT || search->options->shares_early)
        pool_run(search->pool, task);
    else
        for (size_t i = 0; i < search->workers.count; i++)
            task(search->workers.items[i]);
}
