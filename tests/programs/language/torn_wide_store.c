// expect: assertion
// A plain 16-byte store is two stores, as on the processor.
#include <assert.h>
#include <pthread.h>

__int128 shared;

static void *store(void *unused) { shared = -1; return unused; }

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, 0, store, 0);
    __int128 seen = shared;
    assert(seen == 0 || seen == -1); // HERE
}
