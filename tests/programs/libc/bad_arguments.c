// expect: memory
// flags: --keep-going
// violations: 10
// Library calls touch the memory that they are given, even where their output is dropped.
#include <llstr.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

int main(void) {
    char small[4] = "full", *freed = strdup("text"), *old = malloc(1), *page;
    const char *two = "%d %d", *long_text = "too long";
    free(freed);
    switch (llstr_choose(1, 10)) {
    case 1: return printf("%s", freed);
    case 2: return puts(small);
    case 3: return printf(two, 1);
    case 4: return sprintf(small, "%s", long_text);
    case 5: return sscanf(long_text, "%8c", small);
    case 6: return !strcpy(small, long_text);
    case 7: return fwrite(small, 1, 5, stdout);
    case 8: return fputc('a', NULL);
    case 9: return realloc(old, 2) && *old;
    case 10: return munmap(page = mmap(0, 1, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 1) + *page;
    }
}
