/* Each check_ function is verified on its own, for every schedule of its threads. */
#include "mailbox.h"

#include <assert.h>
#include <llstr.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>

static atomic_int total;

static void *send_three(void *box)
{
    for (int message = 1; message <= 3; message++)
        mailbox_send(box, message);
    return NULL;
}

static void *add_up(void *box)
{
    for (int message; mailbox_receive(box, &message);)
        total += message;
    return NULL;
}

void check_messages_keep_their_order(void)
{
    struct mailbox *box = mailbox_new();
    pthread_t sender;
    pthread_create(&sender, NULL, send_three, box);
    for (int expected = 1; expected <= 3; expected++) {
        int message = 0;
        mailbox_receive(box, &message);
        assert(message == expected);
    }
    pthread_join(sender, NULL);
    mailbox_free(box);
}

void check_closing_loses_nothing(void)
{
    struct mailbox *box = mailbox_new();
    pthread_t receivers[2];
    for (int i = 0; i < 2; i++)
        pthread_create(&receivers[i], NULL, add_up, box);
    int count = (int)llstr_choose(0, 3);
    for (int i = 0; i < count; i++)
        mailbox_send(box, 1);
    mailbox_close(box);
    for (int i = 0; i < 2; i++)
        pthread_join(receivers[i], NULL);
    assert(total == count);
    mailbox_free(box);
}
