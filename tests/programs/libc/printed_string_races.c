// expect: data-race
// flags: --races=error
// printf reads its string as plain data.
#include <pthread.h>
#include <stdio.h>
#include <string.h>

char status[8] = "idle";
void *work(void *arg) { strcpy(status, "busy"); return arg; } // HERE

int main(void) {
    pthread_t t;
    pthread_create(&t, NULL, work, NULL);
    printf("%s\n", status); // HERE
    pthread_join(t, NULL);
}
