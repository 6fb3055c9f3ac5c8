#include "compare.h"
#include "text/number.h"
#include "text/scan.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PLACES = 8 };

struct places {
    union {
        wchar_t text[MAX_INPUT + 1];
        long double real;
        void *allocated;
    } at[PLACES];
};

static int scan_ours(enum format_status *status, const char *text, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    int result = 0;
    *status = __llstr_scan(text, format, list, &result);
    va_end(list);
    return result;
}

/* Whether the places suffice, and none that gets an allocation is assigned twice. */
static bool fits(const char *format, bool *allocates)
{
    size_t count = 0;
    for (const char *at = format; (at = strchr(at, '%')); at++) {
        struct directive directive;
        __llstr_parse_scan(at + 1, &directive);
        *allocates |= (directive.flags & FLAG_ALLOCATE) != 0;
        if (++count > PLACES || directive.argument > PLACES)
            return false;
    }
    return !*allocates || (count == 1 && strpbrk(format, "sc["));
}

/* The models read the longest number that is there. glibc also swallows the start of a longer one
 * that breaks off, as in "0x", "1e+" or "infi", and how it does so changes between versions. */
static bool may_break_off(const char *format, const char *text)
{
    return strpbrk(format, "ixXpaAeEfFgG") && strpbrk(text, "xXeEiInN(");
}

/* ASan reads the whole format before glibc does, and stops the process at a bad directive. */
static bool has_bad_directive(const char *format)
{
    for (; (format = strchr(format, '%')); format++) {
        struct directive directive;
        const char *end = __llstr_parse_scan(format + 1, &directive);
        if (!directive.conversion || !strchr("diuoxXpaAeEfFgGcs[n%", directive.conversion))
            return true;
        if (directive.conversion == '%')
            format = end - 1;
    }
    return false;
}

#define ALL(places)                                                                                \
    (places).at, (places).at + 1, (places).at + 2, (places).at + 3, (places).at + 4,               \
        (places).at + 5, (places).at + 6, (places).at + 7

enum agreement compare_scan(const char *format, const char *text)
{
    bool allocates = false;
    if (!fits(format, &allocates))
        return NOT_COMPARED;
    struct places ours, theirs;
    memset(&ours, 0, sizeof ours);
    memset(&theirs, 0, sizeof theirs);
    enum format_status status = FORMAT_OK;
    errno = 0;
    int our_count = scan_ours(&status, text, format, ALL(ours));
    if (allocates && our_count == 1) {
        struct directive directive;
        __llstr_parse_scan(strchr(format, '%') + 1, &directive);
        if (strchr("sc[", directive.conversion))
            free(ours.at[directive.argument ? directive.argument - 1 : 0].allocated);
    }
    if (status != FORMAT_OK || allocates || errno == EILSEQ || may_break_off(format, text) ||
        has_bad_directive(format))
        return NOT_COMPARED;
    int their_count = sscanf(text, format, ALL(theirs));
    if (our_count == their_count && memcmp((char *)&ours, (char *)&theirs, sizeof ours) == 0)
        return AGREED;
    fprintf(stderr, "sscanf(\"%s\", \"%s\"): %d, glibc %d; or they stored different values\n", text,
            format, our_count, their_count);
    return DIFFERED;
}

static struct reader reader_of(const char *text)
{
    return (struct reader){.text = text, .limit = SIZE_MAX};
}

static bool same_end(const struct reader *reader, const char *end)
{
    return reader->text + reader->at == end && reader->out_of_range == (errno == ERANGE);
}

static bool integer_agrees(const char *text, int base, bool is_signed)
{
    struct reader reader = reader_of(text);
    /* Newer headers make strtol the one of C23. */
    reader.is_c23 = strtol("0b1", NULL, 2) == 1;
    uint64_t ours = __llstr_read_integer(&reader, (unsigned)base, is_signed);
    char *end = NULL;
    errno = 0;
    uint64_t theirs = is_signed ? (uint64_t)strtol(text, &end, base) : strtoul(text, &end, base);
    return ours == theirs && same_end(&reader, end);
}

static bool real_agrees(const char *text, enum real_type type)
{
    struct reader reader = reader_of(text);
    long double ours = __llstr_read_real(&reader, type);
    char *end = NULL;
    errno = 0;
    long double theirs = type == REAL_FLOAT    ? strtof(text, &end)
                         : type == REAL_DOUBLE ? strtod(text, &end)
                                               : strtold(text, &end);
    /* glibc sets errno for the payload of a NaN, which the models skip. */
    if (isnan(ours) && isnan(theirs))
        errno = 0;
    else if (ours != theirs)
        return false;
    return !signbit(ours) == !signbit(theirs) && same_end(&reader, end);
}

enum agreement compare_numbers(const char *text, int base)
{
    while (is_space(*text))
        text++;
    const char *wrong = !integer_agrees(text, base, true)      ? "strtol"
                        : !integer_agrees(text, base, false)   ? "strtoul"
                        : !real_agrees(text, REAL_FLOAT)       ? "strtof"
                        : !real_agrees(text, REAL_DOUBLE)      ? "strtod"
                        : !real_agrees(text, REAL_LONG_DOUBLE) ? "strtold"
                                                               : NULL;
    if (wrong)
        fprintf(stderr, "%s(\"%s\") differs from glibc's (base %d)\n", wrong, text, base);
    return wrong ? DIFFERED : AGREED;
}
