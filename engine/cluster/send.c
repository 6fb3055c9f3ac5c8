/* The sending half of the mail: from the workers' batches to the messages. */
#include "cluster/mailbox.h"

/* A transaction that needed a name has lost that successor, and may have misled the stubborn set.
 */
static void repeat_batch(struct worker *worker)
{
    for (size_t i = 0; i < worker->sources.count; i++)
        ARRAY_PUSH(worker->repeated, worker->sources.items[i].number);
    worker->sources.count = worker->successors.count = 0;
}

void mail_divert(struct worker *worker)
{
    if (worker->transactions->unnamed.count)
        repeat_batch(worker);
    struct rank *rank = rank_of(worker->search);
    struct tray *tray = &rank->mail->trays[worker->index];
    struct successor *successors = worker->successors.items;
    unsigned self = rank->transport->rank;
    uint32_t first_source = (uint32_t)tray->waiting.count;
    size_t kept = worker->inserted;
    for (size_t i = kept; i < worker->successors.count; i++) {
        const struct successor *successor = &successors[i];
        unsigned owner = owners_find(rank->owners, successor->state);
        /* No branch could predict the owner, so it goes to both lists and counts in one. */
        bool is_own = owner == self;
        struct outbox *outbox = &tray->outboxes[owner];
        ARRAY_PUSH(outbox->parcels,
                   (struct parcel){successor->state, successor->moves,
                                   first_source + successor->source, successor->is_spurious});
        outbox->parcels.count -= is_own;
        worker->sources.items[successor->source].awaits |= !is_own;
        successors[kept] = *successor;
        kept += is_own;
    }
    tray->load += worker->successors.count - kept;
    worker->successors.count = kept;
}

bool mail_defer(struct worker *worker)
{
    struct mail *mail = rank_of(worker->search)->mail;
    struct tray *tray = &mail->trays[worker->index];
    for (size_t i = 0; i < worker->sources.count; i++)
        ARRAY_PUSH(tray->waiting, worker->sources.items[i]);
    if (worker->transactions->unnamed.count)
        return false;
    /* Every superstep gets something done, however late it starts. */
    return tray->load < mail->tray_limit && tray->waiting.count < mail->tray_limit &&
           (!tray->waiting.count || seconds_now() < mail->deadline);
}

static void put_parcels(struct dictionary *dictionary, message_t *message, const struct tray *tray,
                        const struct outbox *outbox, bool with_origins)
{
    for (size_t i = 0; i < outbox->parcels.count; i++) {
        const struct parcel *parcel = &outbox->parcels.items[i];
        dictionary_put(dictionary, message, halves_get(parcel->state, 0));
        dictionary_put(dictionary, message, halves_get(parcel->state, 1));
        if (!with_origins)
            continue;
        ARRAY_PUSH(*message, tray->waiting.items[parcel->source].number);
        dictionary_put(dictionary, message, parcel->moves);
    }
}

static void write_message(const struct rank *rank, size_t peer)
{
    struct mail *mail = rank->mail;
    struct link *link = &mail->links[peer];
    message_t message = mail->out[peer];
    message.count = 0;
    ARRAY_PUSH(message, (uint32_t)link->answers.count);
    for (size_t i = 0; i < link->answers.count; i++)
        ARRAY_PUSH(message, link->answers.items[i]);

    size_t count = 0;
    for (size_t i = 0; i < mail->worker_count; i++) {
        mail->trays[i].outboxes[peer].first_answer = count;
        count += mail->trays[i].outboxes[peer].parcels.count;
    }
    ARRAY_PUSH(message, (uint32_t)count);
    ARRAY_PUSH(message, rank->keeps_origins);
    for (size_t i = 0; i < mail->worker_count; i++)
        put_parcels(&link->sent, &message, &mail->trays[i], &mail->trays[i].outboxes[peer],
                    rank->keeps_origins);
    mail->out[peer] = message;
}

static void write_messages(struct worker *worker)
{
    const struct rank *rank = rank_of(worker->search);
    for (size_t peer; (peer = mailbox_next_chore(rank->mail)) < rank->mail->rank_count;)
        if (peer != rank->transport->rank)
            write_message(rank, peer);
}

void mail_exchange(struct rank *rank, uint64_t *numbers, size_t count)
{
    struct mail *mail = rank->mail;
    mailbox_run(rank, write_messages, mail->trays[0].load);
    rank->transport->exchange(rank->transport, mail->out, mail->in, numbers, count);
}
