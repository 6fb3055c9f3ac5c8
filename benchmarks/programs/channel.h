/* A bounded first-in first-out channel that may lose any message, for the protocol programs. */
#ifndef CHANNEL_H
#define CHANNEL_H

#include "harness.h"

#include <stdbool.h>

bool __VERIFIER_nondet_bool(void);

enum { CHANNEL_CAPACITY = 2 };

struct message {
    short number, payload;
};

struct channel {
    pthread_mutex_t lock;
    int used;
    struct message queue[CHANNEL_CAPACITY];
};

#define CHANNEL_INITIALIZER {.lock = PTHREAD_MUTEX_INITIALIZER}

/* A full channel drops the message too. */
static inline void channel_send(struct channel *channel, struct message message)
{
    if (__VERIFIER_nondet_bool())
        return;
    pthread_mutex_lock(&channel->lock);
    if (channel->used < CHANNEL_CAPACITY)
        channel->queue[channel->used++] = message;
    pthread_mutex_unlock(&channel->lock);
}

/* False if the channel is empty, which the protocols take as a time-out. */
static inline bool channel_receive(struct channel *channel, struct message *message)
{
    pthread_mutex_lock(&channel->lock);
    bool received = channel->used > 0;
    if (received) {
        *message = channel->queue[0];
        channel->used--;
        for (int i = 0; i < channel->used; i++)
            channel->queue[i] = channel->queue[i + 1];
        channel->queue[channel->used] = (struct message){0};
    }
    pthread_mutex_unlock(&channel->lock);
    return received;
}

#endif
