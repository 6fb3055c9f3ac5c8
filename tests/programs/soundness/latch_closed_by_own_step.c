// expect: assertion
// After the swap `owner` never changes again, but the swap itself does not move right: the watcher
// may see it before the store that follows.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int owner, ready;

static void *claim(void *unused) {
    int nobody = 0;
    if (atomic_compare_exchange_strong(&owner, &nobody, 1))
        ready = 1;
    return unused;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, claim, NULL);
    if (owner)
        assert(ready); // HERE
}
