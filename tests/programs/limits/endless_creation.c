// expect: inconclusive
// message: threads
// modes: str str+por
#include <pthread.h>

void *rest(void *arg) { return arg; }
int main(void) {
    for (;;) {
        pthread_t thread;
        pthread_create(&thread, 0, rest, 0);
    }
}
