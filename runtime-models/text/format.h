/* The formatting of the printf family, as glibc does it in the C locale. */
#ifndef LLSTR_MODEL_FORMAT_H
#define LLSTR_MODEL_FORMAT_H

#include "directive.h"

#include <stdarg.h>
#include <stddef.h>

/* Counts all that is written to it, and keeps what fits. */
struct sink {
    char *bytes;
    size_t capacity, length;
};

/* Writes no terminating NUL. */
enum format_status __llstr_format(struct sink *sink, const char *format, va_list arguments);

void __llstr_put(struct sink *sink, const char *text, size_t length);
void __llstr_repeat(struct sink *sink, char c, long count);
/* A field is padding, a sign, a prefix such as 0x, zeros, `length` bytes that the caller writes
 * in between, and more padding. The first call returns how much of that the second must write. */
long __llstr_begin_field(struct sink *sink, const struct directive *directive, char sign,
                         const char *prefix, long length);
/* `is_long` says whether the value was a long double, which %a shows. */
void __llstr_format_float(struct sink *sink, const struct directive *directive, long double value,
                          bool is_long);

static inline char sign_of(const struct directive *directive, bool negative)
{
    if (negative)
        return '-';
    if (directive->flags & FLAG_SIGN)
        return '+';
    return directive->flags & FLAG_SPACE ? ' ' : 0;
}

static inline char digit_text(unsigned digit, bool upper)
{
    return (upper ? "0123456789ABCDEF" : "0123456789abcdef")[digit];
}

#endif
