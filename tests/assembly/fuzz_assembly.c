/* A libFuzzer target. An input is a line of constraints, and then the template. */
#include "check.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size)
{
    const uint8_t *end = memchr(input, '\n', size);
    if (!end)
        return 0;
    size_t length = (size_t)(end - input);
    char *constraints = strndup((const char *)input, length);
    char *text = strndup((const char *)end + 1, size - length - 1);
    struct assembly assembly;
    if (assembly_parse(text, constraints, &assembly) && !is_well_formed(&assembly))
        abort();
    free(constraints);
    free(text);
    return 0;
}
