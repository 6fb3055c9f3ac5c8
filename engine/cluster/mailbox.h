/* What the sending and the receiving half of the mail share.
 *
 * A message is: the number of cells of answers, and those; the number of states, and whether they
 * come with origins; then for each state its two halves, and perhaps its parent and its moves. */
#ifndef LLSTR_MAILBOX_H
#define LLSTR_MAILBOX_H

#include "cluster/dictionary.h"
#include "cluster/mail.h"

enum { ANSWERS_IN_CELL = 32 };

struct parcel {
    state_t state;
    chunk_t moves;
    uint32_t source : 31; /* among the tray's waiting states */
    uint32_t is_spurious : 1;
};

/* One worker's parcels for one rank. */
struct outbox {
    ARRAY(struct parcel) parcels;
    size_t first_answer; /* their place in the message, and so among the answers to it */
};

/* One worker's mail of one superstep. */
struct tray {
    _Alignas(64) struct outbox *outboxes;
    ARRAY(struct source) waiting;
    size_t load;
};

struct link {
    _Alignas(64) struct dictionary sent;
    struct dictionary received;
    ARRAY(state_t) states;
    ARRAY(struct origin) origins; /* of the states, or none */
    ARRAY(uint32_t) answers;      /* a bit for each state: it lies in the next layer */
};

/* Some of a link's states, for one worker to insert. */
struct bundle {
    uint32_t rank, first;
};

struct mail {
    unsigned rank_count;
    size_t worker_count;
    struct tray *trays,
        *earlier_trays; /* for each worker: of this superstep, and of the one before */
    struct link *links; /* for each rank, like the messages */
    message_t *out, *in;
    ARRAY(struct bundle) bundles;
    size_t tray_limit;
    double deadline;
    int64_t charged;
    _Atomic size_t next_chore;
};

/* Runs the task on every worker: at once if `amount`, in states, makes that worth while. The tasks
 * may share out chores with mailbox_next_chore, which counts from 0. */
void mailbox_run(struct rank *rank, void (*task)(struct worker *worker), size_t amount);

static inline size_t mailbox_next_chore(struct mail *mail)
{
    return atomic_fetch_add(&mail->next_chore, 1);
}

#endif
