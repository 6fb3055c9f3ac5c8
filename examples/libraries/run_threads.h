/* Shared by the harnesses in this folder. */
#ifndef RUN_THREADS_H
#define RUN_THREADS_H

#include <assert.h>
#include <pthread.h>
#include <stdint.h>

/* Runs worker(0) to worker(count - 1) in parallel, and waits for all of them. */
static inline void run_threads(int count, void *(*worker)(void *))
{
    pthread_t threads[count];
    for (intptr_t i = 0; i < count; i++)
        pthread_create(&threads[i], NULL, worker, (void *)i);
    for (int i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
}

#endif
