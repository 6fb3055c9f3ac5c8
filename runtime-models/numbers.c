/* Numbers from text, and the integer arithmetic of <stdlib.h>.
 *
 * glibc's headers rename some of these by the language standard, so the bodies have assembler
 * labels: one for each name that a program can end up calling. */
#include "model.h"
#include "text/number.h"
#include "text/scan.h"

#include <inttypes.h>
#include <stdlib.h>

/* `start` is where the number would have begun. */
static void conclude(const struct reader *reader, size_t start, char **end)
{
    if (reader->out_of_range)
        errno = ERANGE;
    if (end)
        *end = (char *)reader->text + (reader->at == start ? 0 : reader->at);
}

static uint64_t to_integer(const char *text, char **end, int base, bool is_signed, bool is_c23)
{
    if (base < 0 || base == 1 || base > MAX_BASE) {
        errno = EINVAL;
        return 0;
    }
    struct reader reader = {.text = text, .limit = SIZE_MAX, .is_c23 = is_c23};
    skip_spaces(&reader);
    size_t start = reader.at;
    uint64_t value = __llstr_read_integer(&reader, (unsigned)base, is_signed);
    conclude(&reader, start, end);
    return value;
}

static long double to_real(const char *text, char **end, enum real_type type)
{
    struct reader reader = {.text = text, .limit = SIZE_MAX};
    skip_spaces(&reader);
    size_t start = reader.at;
    long double value = __llstr_read_real(&reader, type);
    conclude(&reader, start, end);
    return value;
}

#define TO_INTEGER(name, type, is_signed)                                                          \
    NAMED(type, name, (const char *text, char **end, int base))                                    \
    {                                                                                              \
        return (type)to_integer(text, end, base, is_signed, false);                                \
    }                                                                                              \
    NAMED(type, __isoc23_##name, (const char *text, char **end, int base))                         \
    {                                                                                              \
        return (type)to_integer(text, end, base, is_signed, true);                                 \
    }

TO_INTEGER(strtol, long, true)
TO_INTEGER(strtoll, long long, true)
TO_INTEGER(strtoimax, intmax_t, true)
TO_INTEGER(strtoul, unsigned long, false)
TO_INTEGER(strtoull, unsigned long long, false)
TO_INTEGER(strtoumax, uintmax_t, false)

long long atoll(const char *text)
{
    return (long long)to_integer(text, NULL, 10, true, false);
}

long atol(const char *text)
{
    return atoll(text);
}

int atoi(const char *text)
{
    return (int)atoll(text);
}

float strtof(const char *restrict text, char **restrict end)
{
    return (float)to_real(text, end, REAL_FLOAT);
}

double strtod(const char *restrict text, char **restrict end)
{
    return (double)to_real(text, end, REAL_DOUBLE);
}

long double strtold(const char *restrict text, char **restrict end)
{
    return to_real(text, end, REAL_LONG_DOUBLE);
}

double atof(const char *text)
{
    return strtod(text, NULL);
}

static int scan(const char *text, const char *format, va_list arguments)
{
    int result = 0;
    if (__llstr_scan(text, format, arguments, &result) == FORMAT_INVALID)
        __llstr_fail(LLSTR_FAIL_UNDEFINED, "the format string is not valid for sscanf", format);
    return result;
}

#define SCANNERS(prefix)                                                                           \
    NAMED(int, prefix##vsscanf, (const char *text, const char *format, va_list arguments))         \
    {                                                                                              \
        return scan(text, format, arguments);                                                      \
    }                                                                                              \
    NAMED(int, prefix##sscanf, (const char *text, const char *format, ...))                        \
    {                                                                                              \
        RETURN_WITH_ARGUMENTS(format, scan(text, format, arguments));                              \
    }

SCANNERS()
SCANNERS(__isoc99_)
SCANNERS(__isoc23_)

#define ARITHMETIC(prefix, type)                                                                   \
    type prefix##abs(type value)                                                                   \
    {                                                                                              \
        return value < 0 ? -value : value;                                                         \
    }                                                                                              \
    prefix##div_t prefix##div(type dividend, type divisor)                                         \
    {                                                                                              \
        return (prefix##div_t){.quot = dividend / divisor, .rem = dividend % divisor};             \
    }

ARITHMETIC(, int)
ARITHMETIC(l, long)
ARITHMETIC(ll, long long)
ARITHMETIC(imax, intmax_t)
