/* How the processes that share a search, its ranks, reach each other. Every operation is
 * collective: all ranks call the same ones in the same order, from one thread each. None returns a
 * failure; if a rank is lost, the transport ends the others. */
#ifndef LLSTR_TRANSPORT_H
#define LLSTR_TRANSPORT_H

#include "support.h"

typedef ARRAY(uint32_t) message_t;

struct transport {
    unsigned rank, size;
    unsigned neighbours; /* the ranks on this machine, this one included */
    uint64_t sent_bytes; /* so far, without the network's own headers */

    /* Replaces each number by its sum over the ranks. */
    void (*sum)(struct transport *transport, uint64_t *numbers, size_t count);
    /* Replaces `all` by every rank's message, in the order of the ranks. */
    void (*gather)(struct transport *transport, const message_t *own, message_t *all);
    /* Sends out[r] to each other rank r and replaces in[r] by what r sends, while it sums. */
    void (*exchange)(struct transport *transport, const message_t *out, message_t *in,
                     uint64_t *numbers, size_t count);
    /* Returns when every rank has called it, and frees the transport. */
    void (*close)(struct transport *transport);
};

/* What the MPI module exports. It may be called once in a process; NULL if MPI cannot serve a
 * process that has threads. */
struct transport *llstr_transport_open(void);

#endif
