/* Bounded retransmission: a file of N chunks crosses lossy channels under an alternating bit, and
 * the sender gives up after K retries of one chunk. Both ends must agree on what arrived. */
#include "channel.h"

static struct channel frames = CHANNEL_INITIALIZER, acknowledgements = CHANNEL_INITIALIZER;
static atomic_bool closed;
static int confirmed, delivered;

static bool transmit(int chunk)
{
    for (int attempt = 0; attempt <= K; attempt++) {
        channel_send(&frames, (struct message){chunk % 2, chunk});
        struct message reply = {0};
        while (channel_receive(&acknowledgements, &reply))
            if (reply.number == chunk % 2)
                return true;
    }
    return false;
}

static void *sender(void *arg)
{
    while (confirmed < N && transmit(confirmed))
        confirmed++;
    atomic_store(&closed, true);
    return arg;
}

static void *receiver(void *arg)
{
    while (!atomic_load(&closed)) {
        struct message frame = {0};
        if (!channel_receive(&frames, &frame))
            continue;
        if (frame.number == delivered % 2) {
            assert(frame.payload == delivered);
            delivered++;
        }
        channel_send(&acknowledgements, (struct message){frame.number, 0});
    }
    return arg;
}

int main(void)
{
    pthread_t ends[2];
    pthread_create(&ends[0], NULL, sender, NULL);
    pthread_create(&ends[1], NULL, receiver, NULL);
    pthread_join(ends[0], NULL);
    pthread_join(ends[1], NULL);
    /* Only the chunk that the sender gave up on is in doubt. */
    assert(delivered == confirmed || (confirmed < N && delivered == confirmed + 1));
    return 0;
}
