/* A libFuzzer target. An input is a byte that picks the function, a format, a newline, and data. */
#include "compare.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size)
{
    if (size == 0 || size > MAX_INPUT)
        return 0;
    const uint8_t *end = input + size, *newline = memchr(input + 1, '\n', size - 1);
    const uint8_t *data = newline ? newline + 1 : end;
    /* Copies of their own, so that a read past either end shows. */
    char *format =
        strndup((const char *)input + 1, (size_t)((newline ? newline : end) - input) - 1);
    char *text = strndup((const char *)data, (size_t)(end - data));
    int base = input[0] / 3 % 37;
    enum agreement agreement = input[0] % 3 == 0 ? compare_print(format, data, (size_t)(end - data))
                               : input[0] % 3 == 1 ? compare_scan(format, text)
                                                   : compare_numbers(format, base == 1 ? 0 : base);
    if (agreement == DIFFERED)
        abort();
    free(format);
    free(text);
    return 0;
}
