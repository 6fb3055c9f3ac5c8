// expect: memory
// flags: --keep-going
// violations: 7
// report: count == 0
// report: length != 83
// A call whose output and result are dropped still has all its other effects.
#include <assert.h>
#include <llstr.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    char *freed = calloc(1, 1);
    int count = 0, length;
    free(freed);
    switch (llstr_choose(1, 7)) {
    case 1: printf("%d", *freed); break;
    case 2: printf("%d%% %s", 1, freed); break;
    case 3: printf("%d %d", 1); break;
    case 4: fprintf((FILE *)freed, "text"); break;
    case 5: printf("%y", 1); break;
    case 6: printf("a%n", &count); assert(count == 0); break;
    case 7: length = rand() % 100; usleep(length); assert(length != 83); break;
    }
}
