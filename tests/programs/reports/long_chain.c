// expect: assertion
// modes: str str+por
// report: more steps
// report: counter is 5001
// Each of ten thousand steps bears on the result, so the loop is folded.
#include <assert.h>
#include <pthread.h>

_Atomic int counter;

void *work(void *rounds)
{
    for (long i = 0; i < (long)rounds; i++)
        counter = counter + 1;
    return NULL;
}

int main(void)
{
    work((void *)5000);
    pthread_t other;
    pthread_create(&other, NULL, work, (void *)1);
    work((void *)1);
    pthread_join(other, NULL);
    assert(counter == 5002); // HERE
}
