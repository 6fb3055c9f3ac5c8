/* Go-back-N for ever over lossy channels, with a window of N frames and N + 1 sequence numbers.
 * Payloads count modulo K * (N + 1), so with K > 1 a frame accepted in the wrong lap shows. */
#include "channel.h"

enum { NUMBERS = N + 1, PAYLOADS = K * NUMBERS };
static struct channel frames = CHANNEL_INITIALIZER, acknowledgements = CHANNEL_INITIALIZER;

static void *sender(void *arg)
{
    int oldest = 0, sent = 0, next = 0; /* the last two count from the oldest unconfirmed frame */
    for (;;) {
        if (next < N) {
            int payload = (oldest + next++) % PAYLOADS;
            channel_send(&frames, (struct message){payload % NUMBERS, payload});
            sent = next > sent ? next : sent;
        }
        struct message reply = {0};
        if (channel_receive(&acknowledgements, &reply)) {
            int confirmed = (reply.number + PAYLOADS - oldest) % NUMBERS;
            assert(confirmed <= sent);
            oldest = (oldest + confirmed) % PAYLOADS;
            sent -= confirmed;
            next = next > confirmed ? next - confirmed : 0;
        } else if (next == N) {
            next = 0;
        }
    }
    return arg;
}

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, sender, NULL);
    for (int expected = 0;;) {
        struct message frame = {0};
        if (!channel_receive(&frames, &frame))
            continue;
        if (frame.number == expected % NUMBERS) {
            assert(frame.payload == expected);
            expected = (expected + 1) % PAYLOADS;
        }
        channel_send(&acknowledgements, (struct message){expected % NUMBERS, 0});
    }
}
