// expect: sync-misuse
// message: without pthread_spin_init
// Unlike a mutex, a spin lock in zeroed memory is not ready for use: with glibc this hangs.
#include <pthread.h>

pthread_spinlock_t lock;

int main(void) { pthread_spin_lock(&lock); } // HERE
