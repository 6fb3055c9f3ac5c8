// expect: memory
#include <stdlib.h>
#include <string.h>

int main(void) {
    size_t size = 0;
    memset((char *)malloc(64) + 8, 0, size - 8); // HERE
}
