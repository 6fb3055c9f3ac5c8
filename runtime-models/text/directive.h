/* The conversion specifications of printf and scanf. Nothing in this folder uses a primitive, so
 * that it also builds natively, where it is compared with glibc. */
#ifndef LLSTR_MODEL_DIRECTIVE_H
#define LLSTR_MODEL_DIRECTIVE_H

#include <stdbool.h>
#include <stdint.h>

enum directive_flag {
    FLAG_LEFT = 1 << 0,
    FLAG_SIGN = 1 << 1,
    FLAG_SPACE = 1 << 2,
    FLAG_ALTERNATE = 1 << 3,
    FLAG_ZEROS = 1 << 4,
    FLAG_IGNORED = 1 << 5,  /* grouping and local digits, which the C locale lacks */
    FLAG_DISCARD = 1 << 6,  /* scanf's * */
    FLAG_ALLOCATE = 1 << 7, /* scanf's m */
};

/* LENGTH_LONG stands for every 64-bit type but `long long`. */
enum length { LENGTH_INT, LENGTH_CHAR, LENGTH_SHORT, LENGTH_LONG, LENGTH_LONG_LONG };

/* Arguments are named by their position from 1, or by one of these. */
enum { NO_ARGUMENT = -1, NEXT_ARGUMENT = 0 };

struct directive {
    unsigned flags;
    int width, precision; /* -1 if not given */
    int argument, width_argument, precision_argument;
    enum length length;
    char conversion;
    bool overflowed; /* a number in it exceeds INT_MAX */
};

enum format_status {
    FORMAT_OK,
    FORMAT_INVALID,     /* undefined behaviour */
    FORMAT_OVERFLOW,    /* EOVERFLOW */
    FORMAT_UNENCODABLE, /* EILSEQ */
};

/* Both start after the % and return what follows the directive. Neither reads past the end of the
 * text, where the conversion is 0. */
const char *__llstr_parse_print(const char *text, struct directive *directive);
const char *__llstr_parse_scan(const char *text, struct directive *directive);

void __llstr_store_integer(void *place, enum length length, uint64_t value);

static inline __attribute__((always_inline)) bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline __attribute__((always_inline)) bool is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline __attribute__((always_inline)) int lower_case(int c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool is_float_conversion(char conversion)
{
    int letter = lower_case(conversion);
    return letter == 'a' || letter == 'e' || letter == 'f' || letter == 'g';
}

/* The base of an integer conversion (10 for i), or 0 if it is none. */
static inline unsigned base_of(char conversion)
{
    if (conversion == 'd' || conversion == 'i' || conversion == 'u')
        return 10;
    if (conversion == 'x' || conversion == 'X')
        return 16;
    if (conversion == 'b' || conversion == 'B')
        return 2;
    return conversion == 'o' ? 8 : 0;
}

#endif
