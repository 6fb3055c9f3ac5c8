// expect: verified
// flags: -- -fno-builtin
// native: no, which calls glibc lets a program replace depends on its build
// A program's own function wins for the program, and leaves the models as they are. Only its
// allocator also serves the library.
#include <assert.h>
#include <stdio.h>
#include <string.h>

char arena[16];
void *malloc(size_t size) { return size <= sizeof arena ? arena : NULL; }
size_t strnlen(const char *text, size_t limit) { return text && limit ? 1 : 0; }

int main(void) {
    assert(strnlen("abc", 9) == 1 && printf("%s", "abc") == 3);
    assert(strdup("abc") == arena && arena[2] == 'c' && !strdup("far too long for the arena"));
}
