// expect: verified
// A 16-byte update is one step.
#include <assert.h>
#include <pthread.h>

unsigned __int128 counter = ~0UL;

static void *add(void *unused) { __sync_fetch_and_add(&counter, 1); return unused; }

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, 0, add, 0);
    add(0);
    pthread_join(thread, 0);
    assert(counter == ((unsigned __int128)1 << 64) + 1);
}
