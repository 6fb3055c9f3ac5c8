// expect: deadlock
// flags: --keep-going
#include "two_threads.h"

pthread_mutex_t m1 = PTHREAD_MUTEX_INITIALIZER, m2 = PTHREAD_MUTEX_INITIALIZER;
int x;

static void *left(void *unused)
{
    pthread_mutex_lock(&m1);
    pthread_mutex_lock(&m2);
    x = 1;
    pthread_mutex_unlock(&m1);
    pthread_mutex_unlock(&m2);
    return unused;
}

static void *right(void *unused)
{
    pthread_mutex_lock(&m2);
    pthread_mutex_lock(&m1);
    x = 2;
    pthread_mutex_unlock(&m1);
    pthread_mutex_unlock(&m2);
    return unused;
}

int main(void)
{
    run_both();
}
