// expect: verified
// flags: linking_other.c
// modes: str
// Symbols across two files follow the linker's rules.
#include <assert.h>
#include <stddef.h>
#include <string.h>

int order, common[1];
extern int initialised, *points_here;
extern _Thread_local int local[2];
static int hidden = 1;

int other_hidden(void), other_name(void), last_common(void);
void absent(void) __attribute__((weak));
extern int absent_variable __attribute__((weak));
__attribute__((weak)) int overridden(void) { return 1; }
__attribute__((weak)) int kept(void) { return 1; }
int renamed(void) __asm__("kept");

__attribute__((constructor(200))) static void second(void) { order = 10 * order + 2; }
static void fourth(void) { order = 10 * order + 4; }
__attribute__((section(".init_array"), used)) static void (*by_section)(void) = fourth;
__attribute__((constructor(300))) static void third(void) { order = 10 * order + 3; }

// This definition serves the user, and the library keeps its own.
size_t strlen(const char *text) { return 99; }

int main(void)
{
    size_t (*volatile length)(const char *) = strlen;
    char text[8] = "ab";
    assert(length(text) == 99 && strcmp(strcat(text, "c"), "abc") == 0);
    assert(order == 1234 && hidden == 1 && other_hidden() == 2 && other_name() == 2);
    assert(!absent && !&absent_variable && overridden() == 2 && renamed() == 1);
    assert(points_here == &initialised && initialised == 5 && local[1] == 7);
    common[0] = 3;
    assert(last_common() == 3);
}
