// expect: memory
// The only pointer to the freed block was copied in pieces, inside a packed struct.
#include <stdlib.h>

struct __attribute__((packed)) message {
    char type;
    int *block;
} sent;

static void send(int *block)
{
    struct message message = {1, block};
    sent = message;
}

int main(void)
{
    int *first = malloc(sizeof *first);
    send(first);
    free(first);
    int *second = malloc(sizeof *second);
    *second = 1;
    return *sent.block; // HERE
}
