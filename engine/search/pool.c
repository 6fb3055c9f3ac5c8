#include "search/pool.h"

#include "search/worker.h"

#include <signal.h>
#include <stdlib.h>

/* Layers follow each other within microseconds, which is less than it takes to wake a sleeper. */
enum { SPINS_BEFORE_SLEEP = 1 << 14 };

struct member {
    struct pool *pool;
    struct worker *worker;
    pthread_t thread;
};

struct pool {
    struct search *search;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    void (*task)(struct worker *worker); /* NULL to end */
    _Atomic uint64_t started, finished;  /* tasks, and their runs on the members */
    size_t count;
    struct member members[];
};

static void await(struct pool *pool, const _Atomic uint64_t *counter, uint64_t wanted)
{
    for (unsigned spin = 0; spin < SPINS_BEFORE_SLEEP; spin++)
        if (atomic_load(counter) >= wanted)
            return;
    pthread_mutex_lock(&pool->lock);
    while (atomic_load(counter) < wanted)
        pthread_cond_wait(&pool->changed, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

static void advance(struct pool *pool, _Atomic uint64_t *counter)
{
    pthread_mutex_lock(&pool->lock);
    atomic_fetch_add(counter, 1);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

static void *serve(void *argument)
{
    const struct member *member = argument;
    struct pool *pool = member->pool;
    for (uint64_t turn = 1;; turn++) {
        await(pool, &pool->started, turn);
        if (!pool->task)
            return NULL;
        pool->task(member->worker);
        advance(pool, &pool->finished);
    }
}

struct pool *pool_new(struct search *search)
{
    struct pool *pool = allocate(1, sizeof *pool + search->workers.count * sizeof(struct member));
    pool->search = search;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    /* Signals are the caller's business. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (; pool->count + 1 < search->workers.count; pool->count++) {
        struct member *member = &pool->members[pool->count];
        *member = (struct member){.pool = pool, .worker = search->workers.items[pool->count + 1]};
        if (pthread_create(&member->thread, NULL, serve, member))
            break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    while (search->workers.count > pool->count + 1)
        worker_free(search->workers.items[--search->workers.count]);
    return pool;
}

void pool_free(struct pool *pool)
{
    if (!pool)
        return;
    pool->task = NULL;
    advance(pool, &pool->started);
    for (size_t i = 0; i < pool->count; i++)
        pthread_join(pool->members[i].thread, NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

void pool_run(struct pool *pool, void (*task)(struct worker *worker))
{
    pool->task = task;
    advance(pool, &pool->started);
    task(pool->search->workers.items[0]);
    await(pool, &pool->finished, pool->started * pool->count);
}
