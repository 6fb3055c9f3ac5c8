// expect: memory
// modes: str
// Reading more arguments than were passed.
#include <stdarg.h>

static int second(int count, ...)
{
    va_list list;
    va_start(list, count);
    va_arg(list, int);
    return va_arg(list, int); // HERE
}

int main(void) { return second(1, 2); }
