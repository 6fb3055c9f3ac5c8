/* Each NAME.c here has one bug. NAME_near_miss.c includes it with NEAR_MISS set to 1, which makes
 * the smallest change that removes the bug. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#ifndef NEAR_MISS
#define NEAR_MISS 0
#endif

/* Run at the same time by main. */
static void first(void), second(void);

static void *run_second(void *unused)
{
    second();
    return unused;
}

int main(void)
{
    pthread_t other;
    pthread_create(&other, NULL, run_second, NULL);
    first();
    pthread_join(other, NULL);
    return 0;
}
