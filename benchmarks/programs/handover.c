/* A producer fills N * K buffers and hands each to one of N consumers through a locked queue. The
 * buffers, and a table that is read-only once the threads start, are used outside any lock. */
#include "harness.h"

#include <semaphore.h>

enum { WORDS = 4 };
struct buffer {
    struct buffer *next;
    int words[WORDS];
};
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static sem_t filled;
static struct buffer *first, **end = &first;
static int table[WORDS];

static void *producer(void *arg)
{
    for (int k = 0; k < N * K; k++) {
        struct buffer *buffer = calloc(1, sizeof *buffer);
        for (int i = 0; i < WORDS; i++)
            buffer->words[i] = table[i];
        pthread_mutex_lock(&lock);
        *end = buffer;
        end = &buffer->next;
        pthread_mutex_unlock(&lock);
        sem_post(&filled);
    }
    return arg;
}

static void *consumer(void *arg)
{
    for (int k = 0; k < K; k++) {
        sem_wait(&filled);
        pthread_mutex_lock(&lock);
        struct buffer *buffer = first;
        first = buffer->next;
        if (!first)
            end = &first;
        pthread_mutex_unlock(&lock);
        for (int i = 0; i < WORDS; i++) {
            assert(buffer->words[i] == table[i]);
            buffer->words[i] = 0;
        }
    }
    return arg;
}

int main(void)
{
    for (int i = 0; i < WORDS; i++)
        table[i] = i + 1;
    sem_init(&filled, 0, 0);
    pthread_t thread;
    pthread_create(&thread, NULL, producer, NULL);
    run_workers(consumer);
    pthread_join(thread, NULL);
    return 0;
}
