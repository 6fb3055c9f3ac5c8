// expect: assertion
// flags: --svcomp
// message: reach_error
// The call is the error, whatever the program's own reach_error does.
#include <pthread.h>

void reach_error(void) {}
int counter;

void *work(void *arg) { counter++; return arg; }

int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, work, NULL);
    work(NULL);
    pthread_join(t, NULL);
    if (counter != 2)
        reach_error(); // HERE
}
