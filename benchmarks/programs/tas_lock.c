/* A test-and-set spin lock, guarding plain data. */
#include "critical_section.h"

static atomic_int taken;

static void *worker(void *arg)
{
    (void)arg;
    for (int k = 0; k < K; k++) {
        while (atomic_exchange(&taken, 1)) {
        }
        critical_section();
        atomic_store(&taken, 0);
    }
    return NULL;
}
