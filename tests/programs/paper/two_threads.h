/* Runs `left` and `right` in a thread each, and waits for both. */
#include <pthread.h>

static void *left(void *), *right(void *);

static void run_both(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, left, NULL);
    pthread_create(&threads[1], NULL, right, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
}
