/* A sleeping lock on a Linux futex, which enters the kernel only under contention. */
#include "critical_section.h"

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { FREE, TAKEN, CONTENDED };
static atomic_int word;

static void *worker(void *arg)
{
    (void)arg;
    for (int k = 0; k < K; k++) {
        int expected = FREE;
        if (!atomic_compare_exchange_strong(&word, &expected, TAKEN))
            while (atomic_exchange(&word, CONTENDED) != FREE)
                syscall(SYS_futex, &word, FUTEX_WAIT_PRIVATE, CONTENDED, NULL, NULL, 0);
        critical_section();
        if (atomic_exchange(&word, FREE) == CONTENDED)
            syscall(SYS_futex, &word, FUTEX_WAKE_PRIVATE, 1, NULL, NULL, 0);
    }
    return NULL;
}
