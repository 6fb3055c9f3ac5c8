// expect: assertion
// modes: str str+por
// report: counter is 1
// Ten thousand shared steps, in three threads, come before a lost update that has nothing to do with
// them.
#include <assert.h>
#include <pthread.h>

pthread_mutex_t noise_lock = PTHREAD_MUTEX_INITIALIZER;
int noise, noise_table[16];
_Atomic int noise_events, counter;

void *work(void *arg)
{
    for (int i = 0; i < 2000; i++)
        noise_events++;
    pthread_mutex_lock(&noise_lock);
    for (int i = 0; i < 500; i++)
        noise += i;
    pthread_mutex_unlock(&noise_lock);
    counter = counter + 1;
    return arg;
}

int main(void)
{
    for (int i = 0; i < 2000; i++)
        noise_table[i % 16] += i;
    pthread_t a, b;
    pthread_create(&a, 0, work, 0);
    pthread_create(&b, 0, work, 0);
    pthread_join(a, 0);
    pthread_join(b, 0);
    assert(counter == 2); // HERE
}
