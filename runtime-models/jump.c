/* longjmp. The front-end lowers setjmp, which leaves a token at the start of the buffer. */
#include "model.h"

#include <setjmp.h>

INLINE _Noreturn void jump(const void *buffer, int value)
{
    __llstr_longjmp(*(const unsigned long *)buffer, value ? value : 1);
}

void longjmp(jmp_buf buffer, int value)
{
    jump(buffer, value);
}

void _longjmp(jmp_buf buffer, int value)
{
    jump(buffer, value);
}

void siglongjmp(sigjmp_buf buffer, int value)
{
    jump(buffer, value);
}
