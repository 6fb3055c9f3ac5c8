// expect: verified
// modes: str str+por
// 1,024 threads are alive at once. Each waits for the next, so there is little to interleave.
#include <assert.h>
#include <pthread.h>

void *descend(void *depth) {
    if ((long)depth == 1024) return depth;
    pthread_t child;
    void *deepest;
    assert(pthread_create(&child, 0, descend, (char *)depth + 1) == 0);
    pthread_join(child, &deepest);
    return deepest;
}
int main(void) { assert((long)descend(0) == 1024); }
