// expect: sync-misuse
#include <pthread.h>

int main(void) {
    return pthread_join((pthread_t)-8, 0); // HERE
}
