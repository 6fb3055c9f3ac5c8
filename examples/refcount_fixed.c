// expect: verified
// flags: --leaks
// warnings: 0
// refcount.c, fixed: the decrement itself says who was last, and nobody looks again.
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct message {
    atomic_int references;
    int length;
};

static struct message *message_new(int length)
{
    struct message *message = malloc(sizeof *message);
    message->references = 1;
    message->length = length;
    return message;
}

static struct message *retain(struct message *message)
{
    message->references++;
    return message;
}

static void release(struct message *message)
{
    if (--message->references == 0)
        free(message);
}

static atomic_int bytes_sent;

static void *deliver(void *argument)
{
    struct message *message = argument;
    bytes_sent += message->length;
    release(message);
    return NULL;
}

int main(void)
{
    pthread_t sender;
    struct message *message = message_new(512);
    pthread_create(&sender, NULL, deliver, retain(message));
    release(message);
    pthread_join(sender, NULL);
}
