// expect: inconclusive
// flags: --max-memory=64M
// message: memory
#include <stdlib.h>

struct node { struct node *next; char payload[1000]; };
int main(void) {
    for (struct node *list = 0;;) {
        struct node *node = malloc(sizeof *node);
        node->next = list;
        list = node;
    }
}
