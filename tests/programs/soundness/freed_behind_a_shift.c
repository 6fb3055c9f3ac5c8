// expect: memory
// The only pointer to the freed block is shifted, and its slot must not go to the next block.
#include <stdint.h>
#include <stdlib.h>

uint64_t tagged;

int main(void)
{
    int *first = malloc(sizeof *first);
    tagged = (uintptr_t)first << 16 | 1;
    free(first);
    int *second = malloc(sizeof *second);
    *second = 1;
    return *(int *)(tagged >> 16); // HERE
}
