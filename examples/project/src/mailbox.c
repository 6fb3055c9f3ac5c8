#include "mailbox.h"

#include <pthread.h>
#include <stdlib.h>

struct mailbox {
    pthread_mutex_t lock;
    pthread_cond_t has_room, has_message;
    int messages[MAILBOX_CAPACITY];
    unsigned first, count;
    bool is_closed;
};

struct mailbox *mailbox_new(void)
{
    struct mailbox *box = calloc(1, sizeof *box);
    if (!box)
        return NULL;
    pthread_mutex_init(&box->lock, NULL);
    pthread_cond_init(&box->has_room, NULL);
    pthread_cond_init(&box->has_message, NULL);
    return box;
}

void mailbox_free(struct mailbox *box)
{
    pthread_cond_destroy(&box->has_message);
    pthread_cond_destroy(&box->has_room);
    pthread_mutex_destroy(&box->lock);
    free(box);
}

bool mailbox_send(struct mailbox *box, int message)
{
    pthread_mutex_lock(&box->lock);
    while (box->count == MAILBOX_CAPACITY && !box->is_closed)
        pthread_cond_wait(&box->has_room, &box->lock);
    bool is_sent = !box->is_closed;
    if (is_sent) {
        box->messages[(box->first + box->count++) % MAILBOX_CAPACITY] = message;
        pthread_cond_signal(&box->has_message);
    }
    pthread_mutex_unlock(&box->lock);
    return is_sent;
}

bool mailbox_receive(struct mailbox *box, int *message)
{
    pthread_mutex_lock(&box->lock);
    while (box->count == 0 && !box->is_closed)
        pthread_cond_wait(&box->has_message, &box->lock);
    bool is_received = box->count > 0;
    if (is_received) {
        *message = box->messages[box->first];
        box->first = (box->first + 1) % MAILBOX_CAPACITY;
        box->count--;
        pthread_cond_signal(&box->has_room);
    }
    pthread_mutex_unlock(&box->lock);
    return is_received;
}

void mailbox_close(struct mailbox *box)
{
    pthread_mutex_lock(&box->lock);
    box->is_closed = true;
    pthread_cond_broadcast(&box->has_room);
    /* With pthread_cond_signal here, a second receiver would sleep for ever. */
    pthread_cond_broadcast(&box->has_message);
    pthread_mutex_unlock(&box->lock);
}
