// expect: deadlock
// A routine that needs its own once-only control waits for itself.
#include <pthread.h>

pthread_once_t once = PTHREAD_ONCE_INIT;
void set_up(void) { pthread_once(&once, set_up); } // HERE

int main(void) { pthread_once(&once, set_up); }
