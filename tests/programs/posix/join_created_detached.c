// expect: sync-misuse
// A thread that was created detached cannot be joined.
#include <pthread.h>

void *work(void *arg) { return arg; }

int main(void) {
    pthread_attr_t attributes;
    pthread_t t;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_create(&t, &attributes, work, NULL);
    pthread_join(t, NULL); // HERE
}
