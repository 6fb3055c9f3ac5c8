/* Reading numbers from text, for strtol, strtod and scanf. */
#ifndef LLSTR_MODEL_NUMBER_H
#define LLSTR_MODEL_NUMBER_H

#include "directive.h"

#include <stddef.h>

/* Reads `text` from `at`, and sees a NUL at `limit`. */
struct reader {
    const char *text;
    size_t at, limit;
    bool is_c23; /* integers may have the prefix 0b */
    bool out_of_range;
};

enum real_type { REAL_FLOAT, REAL_DOUBLE, REAL_LONG_DOUBLE };

/* Neither skips white space. Where there is no number they return 0 and leave the reader where it
 * was; a number out of range becomes the nearest value. */
uint64_t __llstr_read_integer(struct reader *reader, unsigned base, bool is_signed);
/* The result is exactly a value of the type. */
long double __llstr_read_real(struct reader *reader, enum real_type type);

static inline int peek(const struct reader *reader, size_t ahead)
{
    return ahead < reader->limit - reader->at ? (unsigned char)reader->text[reader->at + ahead] : 0;
}

static inline void skip_spaces(struct reader *reader)
{
    while (is_space(peek(reader, 0)))
        reader->at++;
}

/* Returns whether there was a minus. */
static inline bool read_sign(struct reader *reader)
{
    int c = peek(reader, 0);
    reader->at += c == '+' || c == '-';
    return c == '-';
}

enum { MAX_BASE = 36 };

/* MAX_BASE if it is no digit in any base. */
static inline unsigned digit_value(int c)
{
    if (is_digit(c))
        return (unsigned)c - '0';
    c = lower_case(c);
    return c >= 'a' && c <= 'z' ? (unsigned)c - 'a' + 10 : MAX_BASE;
}

static inline bool at_prefix(const struct reader *reader, char letter)
{
    return peek(reader, 0) == '0' && lower_case(peek(reader, 1)) == letter;
}

#endif
