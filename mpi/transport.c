/* The transport on MPI. It is a module of its own, so that only --mpi loads the MPI library. Errors
 * are left to MPI's default handler, which ends all the ranks. */
#include "transport.h"

#include <limits.h>
#include <mpi.h>
#include <stdlib.h>
#include <time.h>

/* A message travels in pieces, and ends with one that is not full. So a receiver can offer room
 * before it knows the length, and over TCP a piece is small enough to be sent unasked. */
enum { PIECE = 15 << 10, PIECE_TAG = 1 };

/* MPI's own waits spin, which would take a core from the compiler, the warm-up or another rank. */
#define SPIN_SECONDS 300e-6
#define LONGEST_NAP_SECONDS 2e-3
#define NAP_SHARE 8

struct world {
    struct transport transport;
    ARRAY(MPI_Request) requests;
    int *counts, *offsets; /* for each rank */
};

static void idle_since(double start)
{
    double waited = seconds_now() - start;
    if (waited < SPIN_SECONDS)
        return;
    double nap =
        waited / NAP_SHARE < LONGEST_NAP_SECONDS ? waited / NAP_SHARE : LONGEST_NAP_SECONDS;
    nanosleep(&(struct timespec){.tv_nsec = (long)(nap * 1e9)}, NULL);
}

static MPI_Request *next_request(struct world *world)
{
    ARRAY_PUSH(world->requests, MPI_REQUEST_NULL);
    return &world->requests.items[world->requests.count - 1];
}

/* Completes one request and returns its place, or MPI_UNDEFINED if there is none left. */
static int await_any(struct world *world, MPI_Status *status)
{
    for (double start = seconds_now();; idle_since(start)) {
        int place = 0;
        int is_done = 0;
        MPI_Testany((int)world->requests.count, world->requests.items, &place, &is_done, status);
        if (is_done)
            return place;
    }
}

static void await_all(struct world *world)
{
    while (await_any(world, MPI_STATUS_IGNORE) != MPI_UNDEFINED) {
    }
    world->requests.count = 0;
}

static void start_sum(struct world *world, uint64_t *numbers, size_t count)
{
    MPI_Iallreduce(MPI_IN_PLACE, numbers, (int)count, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD,
                   next_request(world));
    world->transport.sent_bytes += world->transport.size > 1 ? count * sizeof *numbers : 0;
}

static void sum(struct transport *transport, uint64_t *numbers, size_t count)
{
    struct world *world = (struct world *)transport;
    start_sum(world, numbers, count);
    await_all(world);
}

/* MPI counts in ints. Nothing that fits a search's other limits comes near them. */
static int as_count(size_t count)
{
    if (count > INT_MAX)
        abort();
    return (int)count;
}

static void gather(struct transport *transport, const message_t *own, message_t *all)
{
    struct world *world = (struct world *)transport;
    int count = as_count(own->count);
    MPI_Iallgather(&count, 1, MPI_INT, world->counts, 1, MPI_INT, MPI_COMM_WORLD,
                   next_request(world));
    await_all(world);
    all->count = 0;
    for (unsigned rank = 0; rank < transport->size; rank++) {
        world->offsets[rank] = as_count(all->count);
        all->count += (size_t)world->counts[rank];
    }
    if (!all->count)
        return;
    ARRAY_RESERVE(*all, all->count);
    MPI_Iallgatherv(own->items, count, MPI_UINT32_T, all->items, world->counts, world->offsets,
                    MPI_UINT32_T, MPI_COMM_WORLD, next_request(world));
    await_all(world);
    transport->sent_bytes += own->count * sizeof *own->items * (transport->size - 1);
}

static void receive_piece(struct world *world, int rank, message_t *message)
{
    ARRAY_RESERVE(*message, message->count + PIECE);
    MPI_Irecv(message->items + message->count, PIECE, MPI_UINT32_T, rank, PIECE_TAG, MPI_COMM_WORLD,
              &world->requests.items[rank]);
}

static void send_pieces(struct world *world, int rank, const message_t *message)
{
    for (size_t at = 0; at <= message->count; at += PIECE) {
        int count = message->count - at < PIECE ? (int)(message->count - at) : PIECE;
        MPI_Isend(count ? message->items + at : NULL, count, MPI_UINT32_T, rank, PIECE_TAG,
                  MPI_COMM_WORLD, next_request(world));
    }
    world->transport.sent_bytes += message->count * sizeof *message->items;
}

/* The first requests are the receives, one for each rank. */
static void exchange(struct transport *transport, const message_t *out, message_t *in,
                     uint64_t *numbers, size_t count)
{
    struct world *world = (struct world *)transport;
    for (unsigned rank = 0; rank < transport->size; rank++) {
        next_request(world);
        in[rank].count = 0;
        if (rank != transport->rank)
            receive_piece(world, (int)rank, &in[rank]);
    }
    /* Each starts with its own successor, so that they do not all send to one rank at once. */
    for (unsigned i = 1; i < transport->size; i++) {
        unsigned rank = (transport->rank + i) % transport->size;
        send_pieces(world, (int)rank, &out[rank]);
    }
    start_sum(world, numbers, count);

    MPI_Status status;
    for (int place; (place = await_any(world, &status)) != MPI_UNDEFINED;) {
        if (place >= (int)transport->size)
            continue;
        int received = 0;
        MPI_Get_count(&status, MPI_UINT32_T, &received);
        in[place].count += (size_t)received;
        if (received == PIECE)
            receive_piece(world, place, &in[place]);
    }
    world->requests.count = 0;
}

static void close_world(struct transport *transport)
{
    struct world *world = (struct world *)transport;
    MPI_Ibarrier(MPI_COMM_WORLD, next_request(world));
    await_all(world);
    MPI_Finalize();
    free((void *)world->requests.items);
    free(world->counts);
    free(world->offsets);
    free(world);
}

static unsigned size_of(MPI_Comm ranks)
{
    int size = 0;
    MPI_Comm_size(ranks, &size);
    return (unsigned)size;
}

__attribute__((visibility("default"))) struct transport *llstr_transport_open(void)
{
    int threading = MPI_THREAD_SINGLE;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading);
    if (threading < MPI_THREAD_FUNNELED) {
        MPI_Finalize();
        return NULL;
    }
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm machine;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);

    struct world *world = allocate(1, sizeof *world);
    world->transport = (struct transport){.rank = (unsigned)rank,
                                          .size = size_of(MPI_COMM_WORLD),
                                          .neighbours = size_of(machine),
                                          .sum = sum,
                                          .gather = gather,
                                          .exchange = exchange,
                                          .close = close_world};
    MPI_Comm_free(&machine);
    world->counts = allocate(world->transport.size, sizeof *world->counts);
    world->offsets = allocate(world->transport.size, sizeof *world->offsets);
    return &world->transport;
}
