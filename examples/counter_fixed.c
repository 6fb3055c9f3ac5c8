// expect: verified
// warnings: 0
// counter.c, fixed: ++ on an atomic variable is one indivisible step.
#include <assert.h>
#include <pthread.h>

static _Atomic int counter;

static void *work(void *unused)
{
    counter++;
    return unused;
}

int main(void)
{
    pthread_t first, second;
    pthread_create(&first, NULL, work, NULL);
    pthread_create(&second, NULL, work, NULL);
    pthread_join(first, NULL);
    pthread_join(second, NULL);
    assert(counter == 2);
}
