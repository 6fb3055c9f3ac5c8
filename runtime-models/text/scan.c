#include "scan.h"

#include "number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum outcome { MATCHED, MISMATCHED, INPUT_ENDED, INVALID };
enum { ASCII_MAX = 127 };

struct scanner {
    struct reader input;
    const char *format;
    va_list arguments; /* stays at the first if they are numbered */
    bool numbered, sequential;
    int assigned;
};

/* The text between the brackets of %[. */
struct set {
    const unsigned char *members;
    size_t length;
    bool negated;
};

static void *next_place(struct scanner *scanner, const struct directive *directive)
{
    if (directive->argument == NEXT_ARGUMENT)
        return va_arg(scanner->arguments, void *);
    va_list list;
    va_copy(list, scanner->arguments);
    void *place = NULL;
    for (int taken = 0; taken < directive->argument; taken++)
        place = va_arg(list, void *);
    va_end(list);
    return place;
}

static bool read_set(struct scanner *scanner, struct set *set)
{
    set->negated = *scanner->format == '^';
    const char *members = scanner->format + set->negated;
    size_t length = *members == ']';
    length += strcspn(members + length, "]");
    set->members = (const unsigned char *)members;
    set->length = length;
    scanner->format = members + length + (members[length] != 0);
    return members[length];
}

static bool in_set(const struct set *set, int c)
{
    const unsigned char *members = set->members;
    for (size_t i = 0; i < set->length; i++) {
        bool is_range =
            members[i] == '-' && i > 0 && i + 1 < set->length && members[i - 1] <= members[i + 1];
        if (is_range ? c >= members[i - 1] && c <= members[i + 1] : c == members[i])
            return !set->negated;
    }
    return set->negated;
}

static bool accepts(char conversion, const struct set *set, int c)
{
    if (conversion == '[')
        return in_set(set, c);
    return conversion == 'c' || !is_space(c);
}

static enum outcome store_text(struct scanner *scanner, const struct directive *directive,
                               const char *text, size_t length)
{
    size_t size = length + (directive->conversion != 'c');
    bool wide = directive->length >= LENGTH_LONG;
    void *place = next_place(scanner, directive);
    if (directive->flags & FLAG_ALLOCATE) {
        void *copy = malloc(size * (wide ? sizeof(wchar_t) : 1));
        place = *(void **)place = copy;
        if (!copy)
            return MISMATCHED;
    }
    for (size_t i = 0; i < size; i++) {
        unsigned char c = i < length ? (unsigned char)text[i] : 0;
        if (wide)
            ((wchar_t *)place)[i] = c;
        else
            ((unsigned char *)place)[i] = c;
    }
    return MATCHED;
}

static enum outcome scan_text(struct scanner *scanner, const struct directive *directive,
                              const struct set *set)
{
    struct reader *input = &scanner->input;
    size_t start = input->at;
    for (int c; (c = peek(input, 0)) && accepts(directive->conversion, set, c); input->at++) {
        if (c > ASCII_MAX && directive->length >= LENGTH_LONG) {
            errno = EILSEQ;
            return MISMATCHED;
        }
    }
    if (input->at == start)
        return MISMATCHED;
    if (directive->flags & FLAG_DISCARD)
        return MATCHED;
    return store_text(scanner, directive, input->text + start, input->at - start);
}

static enum outcome scan_integer(struct scanner *scanner, const struct directive *directive)
{
    struct reader *input = &scanner->input;
    char conversion = directive->conversion;
    bool is_pointer = conversion == 'p';
    unsigned base = conversion == 'i' ? 0 : base_of((char)(is_pointer ? 'x' : conversion));
    size_t start = input->at, nil = sizeof "(nil)" - 1;
    uint64_t value = __llstr_read_integer(input, base, conversion == 'd' || conversion == 'i');
    if (is_pointer && input->limit - start >= nil && !strncmp(input->text + start, "(nil)", nil))
        input->at += nil;
    if (input->at == start)
        return MISMATCHED;
    if (!(directive->flags & FLAG_DISCARD))
        __llstr_store_integer(next_place(scanner, directive),
                              is_pointer ? LENGTH_LONG : directive->length, value);
    return MATCHED;
}

static enum outcome scan_real(struct scanner *scanner, const struct directive *directive)
{
    enum real_type type = directive->length == LENGTH_LONG ? REAL_DOUBLE : REAL_FLOAT;
    if (directive->length == LENGTH_LONG_LONG)
        type = REAL_LONG_DOUBLE;
    size_t start = scanner->input.at;
    long double value = __llstr_read_real(&scanner->input, type);
    if (scanner->input.at == start)
        return MISMATCHED;
    if (directive->flags & FLAG_DISCARD)
        return MATCHED;
    void *place = next_place(scanner, directive);
    if (type == REAL_FLOAT)
        *(float *)place = (float)value;
    else if (type == REAL_DOUBLE)
        *(double *)place = (double)value;
    else
        *(long double *)place = value;
    return MATCHED;
}

static enum outcome match(struct reader *input, char wanted)
{
    int c = peek(input, 0);
    if (c != (unsigned char)wanted)
        return c ? MISMATCHED : INPUT_ENDED;
    input->at++;
    return MATCHED;
}

static enum outcome scan_field(struct scanner *scanner, const struct directive *directive,
                               const struct set *set)
{
    struct reader *input = &scanner->input;
    char conversion = directive->conversion;
    if (conversion != 'c' && conversion != '[')
        skip_spaces(input);
    if (conversion == '%' || !peek(input, 0))
        return match(input, '%');
    if (directive->width > 0 || conversion == 'c')
        input->limit = input->at + (directive->width > 0 ? (size_t)directive->width : 1);
    input->out_of_range = false;
    enum outcome outcome = MATCHED;
    if (is_float_conversion(conversion))
        outcome = scan_real(scanner, directive);
    else if (base_of(conversion) || conversion == 'p')
        outcome = scan_integer(scanner, directive);
    else
        outcome = scan_text(scanner, directive, set);
    input->limit = SIZE_MAX;
    if (input->out_of_range)
        errno = ERANGE;
    scanner->assigned += outcome == MATCHED && !(directive->flags & FLAG_DISCARD);
    return outcome;
}

static enum outcome scan_directive(struct scanner *scanner)
{
    struct directive directive;
    scanner->format = __llstr_parse_scan(scanner->format, &directive);
    char conversion = directive.conversion;
    bool assigns = conversion != '%' && !(directive.flags & FLAG_DISCARD);
    scanner->numbered |= assigns && directive.argument != NEXT_ARGUMENT;
    scanner->sequential |= assigns && directive.argument == NEXT_ARGUMENT;
    struct set set = {0};
    if (!conversion || !strchr("diuoxXpaAeEfFgGcs[n%", conversion) || directive.overflowed ||
        (scanner->numbered && scanner->sequential) ||
        (conversion == '[' && !read_set(scanner, &set)))
        return INVALID;
    if (conversion != 'n')
        return scan_field(scanner, &directive, &set);
    if (assigns)
        __llstr_store_integer(next_place(scanner, &directive), directive.length, scanner->input.at);
    return MATCHED;
}

enum format_status __llstr_scan(const char *text, const char *format, va_list arguments,
                                int *result)
{
    struct scanner scanner = {.input = {.text = text, .limit = SIZE_MAX}, .format = format};
    va_copy(scanner.arguments, arguments);
    enum outcome outcome = MATCHED;
    while (outcome == MATCHED && *scanner.format) {
        char c = *scanner.format++;
        if (is_space(c))
            skip_spaces(&scanner.input);
        else
            outcome = c == '%' ? scan_directive(&scanner) : match(&scanner.input, c);
    }
    va_end(scanner.arguments);
    *result = outcome == INPUT_ENDED && !scanner.assigned ? -1 : scanner.assigned;
    return outcome == INVALID ? FORMAT_INVALID : FORMAT_OK;
}
