#include "text.h"

#include "support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void text_append(char **text, const char *format, ...)
{
    char *tail = NULL;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&tail, format, arguments) < 0)
        abort();
    va_end(arguments);
    char *whole = format_text("%s%s", *text ? *text : "", tail);
    free(tail);
    free(*text);
    *text = whole;
}

char *text_copy(const char *text)
{
    return text ? duplicate(text, strlen(text) + 1, 1) : NULL;
}
