#include "threads.h"

#include <pthread.h>
#include <stdlib.h>

struct member {
    struct transport transport;
    struct team *team;
    pthread_t thread;
    /* On show between two meetings. */
    const message_t *messages;
    const uint64_t *numbers;
};

struct team {
    struct engine_options own;
    pthread_barrier_t meeting;
    struct member members[];
};

static void append(message_t *to, const message_t *from)
{
    for (size_t i = 0; i < from->count; i++)
        ARRAY_PUSH(*to, from->items[i]);
}

static struct team *show(struct transport *transport, const message_t *messages,
                         const uint64_t *numbers)
{
    struct member *member = (struct member *)transport;
    member->messages = messages;
    member->numbers = numbers;
    pthread_barrier_wait(&member->team->meeting);
    return member->team;
}

static void exchange(struct transport *transport, const message_t *out, message_t *in,
                     uint64_t *numbers, size_t count)
{
    uint64_t *own = duplicate(numbers, count, sizeof *numbers);
    struct team *team = show(transport, out, own);
    for (unsigned rank = 0; rank < transport->size; rank++) {
        if (rank == transport->rank)
            continue;
        for (size_t i = 0; i < count; i++)
            numbers[i] += team->members[rank].numbers[i];
        if (in) {
            in[rank].count = 0;
            append(&in[rank], &team->members[rank].messages[transport->rank]);
        }
    }
    pthread_barrier_wait(&team->meeting);
    free(own);
}

static void sum(struct transport *transport, uint64_t *numbers, size_t count)
{
    exchange(transport, NULL, NULL, numbers, count);
}

static void gather(struct transport *transport, const message_t *own, message_t *all)
{
    struct team *team = show(transport, own, NULL);
    all->count = 0;
    for (unsigned rank = 0; rank < transport->size; rank++)
        append(all, team->members[rank].messages);
    pthread_barrier_wait(&team->meeting);
}

static void join_all(struct transport *transport)
{
    struct team *team = ((struct member *)transport)->team;
    for (unsigned rank = 1; rank < transport->size; rank++)
        pthread_join(team->members[rank].thread, NULL);
    pthread_barrier_destroy(&team->meeting);
    free(team);
}

static void *serve(void *argument)
{
    struct member *member = argument;
    cluster_serve(&member->transport, &member->team->own);
    return NULL;
}

struct transport *threads_start(unsigned size, const struct engine_options *own)
{
    struct team *team = allocate(1, sizeof *team + size * sizeof(struct member));
    team->own = *own;
    pthread_barrier_init(&team->meeting, NULL, size);
    for (unsigned rank = 0; rank < size; rank++) {
        struct member *member = &team->members[rank];
        member->transport =
            (struct transport){rank, size, size, 0, sum, gather, exchange, join_all};
        member->team = team;
        if (rank && pthread_create(&member->thread, NULL, serve, member))
            abort();
    }
    return &team->members[0].transport;
}
