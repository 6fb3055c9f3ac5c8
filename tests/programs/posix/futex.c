// expect: verified
// warnings: 0
// The results of futex calls, and a lock built on them.
#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <unistd.h>

atomic_int word, gate;
int counter;
const struct timespec now = {0, 0}, invalid = {0, -1};

long futex(atomic_int *address, int operation, int value, const struct timespec *limit) {
    return syscall(SYS_futex, address, operation, value, limit, NULL, FUTEX_BITSET_MATCH_ANY);
}

void *work(void *arg) {
    while (!gate)
        futex(&gate, FUTEX_WAIT_BITSET, 0, NULL);
    int free = 0;
    if (!atomic_compare_exchange_strong(&word, &free, 1))
        while (atomic_exchange(&word, 2))
            futex(&word, FUTEX_WAIT_PRIVATE, 2, NULL);
    counter++;
    if (atomic_exchange(&word, 0) == 2)
        assert(syscall(SYS_futex, &word, FUTEX_WAKE_PRIVATE, 1) <= 1);
    return arg;
}

int main(void) {
    assert(futex(&word, FUTEX_WAIT, 1, NULL) == -1 && errno == EAGAIN);
    assert(futex(&word, FUTEX_WAIT, 0, &invalid) == -1 && errno == EINVAL);
    assert(futex((atomic_int *)((char *)&word + 1), FUTEX_WAKE, 1, NULL) == -1 && errno == EINVAL);
    while (futex(&word, FUTEX_WAIT, 0, &now) == 0)
        continue;
    assert(errno == ETIMEDOUT && futex(&word, FUTEX_WAKE_BITSET, INT_MAX, NULL) == 0);

    pthread_t a, b;
    pthread_create(&a, NULL, work, NULL);
    pthread_create(&b, NULL, work, NULL);
    gate = 1;
    assert(futex(&gate, FUTEX_WAKE, 2, NULL) <= 2);
    pthread_join(a, NULL);
    pthread_join(b, NULL);
    assert(counter == 2);
}
