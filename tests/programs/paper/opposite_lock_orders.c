// expect: deadlock
// flags: --keep-going
// states: none=106 tr=22 spor=32 str=13 str+por=12
// The paper makes each thread one transaction, and loses the deadlock. llstr cuts before a
// contended lock on a cycle of the lock order. Under `str` that adds three states to the ten of
// semaphore_pair.c: `left` holds its first lock, `right` holds its first lock, and both do.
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
