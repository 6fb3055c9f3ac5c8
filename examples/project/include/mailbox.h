/* A bounded queue of integers, for any number of senders and receivers. */
#ifndef MAILBOX_H
#define MAILBOX_H

#include <stdbool.h>

struct mailbox;

struct mailbox *mailbox_new(void);
void mailbox_free(struct mailbox *box);

/* Waits for room. False if the mailbox has been closed. */
bool mailbox_send(struct mailbox *box, int message);
/* Waits for a message. False once the mailbox is closed and empty. */
bool mailbox_receive(struct mailbox *box, int *message);
void mailbox_close(struct mailbox *box);

#endif
