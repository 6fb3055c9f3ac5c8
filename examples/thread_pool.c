// expect: deadlock
// report: nobody is waiting
// A thread pool with a lost wake-up. pool_stop() sets its flag without the mutex, so the flag and
// the signal can both fall between a worker's test and its wait. That worker sleeps for ever.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

enum { WORKERS = 2, CAPACITY = 4 };

struct pool {
    pthread_mutex_t mutex;
    pthread_cond_t changed;
    void (*jobs[CAPACITY])(void);
    int count;
    atomic_bool stopping;
    pthread_t workers[WORKERS];
};

static void *worker(void *argument)
{
    struct pool *pool = argument;
    for (;;) {
        pthread_mutex_lock(&pool->mutex);
        while (pool->count == 0 && !pool->stopping)
            pthread_cond_wait(&pool->changed, &pool->mutex);
        void (*job)(void) = pool->count > 0 ? pool->jobs[--pool->count] : NULL;
        pthread_mutex_unlock(&pool->mutex);
        if (!job)
            return NULL;
        job();
    }
}

static void pool_start(struct pool *pool)
{
    for (int i = 0; i < WORKERS; i++)
        pthread_create(&pool->workers[i], NULL, worker, pool);
}

static void pool_submit(struct pool *pool, void (*job)(void))
{
    pthread_mutex_lock(&pool->mutex);
    pool->jobs[pool->count++] = job;
    pthread_cond_signal(&pool->changed);
    pthread_mutex_unlock(&pool->mutex);
}

static void pool_stop(struct pool *pool)
{
    pool->stopping = true;
    pthread_cond_broadcast(&pool->changed);
    for (int i = 0; i < WORKERS; i++)
        pthread_join(pool->workers[i], NULL);
}

static atomic_int jobs_done;

static void count_job(void)
{
    jobs_done++;
}

int main(void)
{
    static struct pool pool = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER};
    pool_start(&pool);
    pool_submit(&pool, count_job);
    pool_stop(&pool);
    assert(jobs_done == 1);
}
