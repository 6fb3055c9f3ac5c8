#include "compare.h"
#include "text/format.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { OUTPUT_SIZE = 6000, SLOT = 8, POINTEE_SIZE = 32, SMALL_NUMBER = 300 };

struct arguments {
    const uint8_t *data;
    size_t size, used, length;
    _Alignas(long double) uint8_t area[MAX_INPUT * 4 * SLOT];
    _Alignas(long) char pointee[POINTEE_SIZE]; /* serves %s, %ls and %n alike */
    char kinds[MAX_INPUT];                     /* of the arguments, in order; see kind_of */
    size_t count;
    bool numbered;
    bool incomparable; /* glibc would take long, or name an error for %#m */
};

static void take_bytes(struct arguments *arguments, void *to, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)to)[i] =
            arguments->used < arguments->size ? arguments->data[arguments->used++] : 0;
}

static char kind_of(const struct directive *directive)
{
    char conversion = directive->conversion;
    if (is_float_conversion(conversion))
        return directive->length == LENGTH_LONG_LONG ? 'L' : 'f';
    if (!conversion || (!base_of(conversion) && !strchr("cCsSnp", conversion)))
        return 0;
    return strchr("sSnp", conversion) ? 'p' : 'i';
}

static void declare(struct arguments *arguments, int position, char kind)
{
    if (position == NO_ARGUMENT || position > MAX_INPUT || !kind)
        return;
    /* Formatting stops where numbered arguments are mixed with others. */
    arguments->numbered |= position != NEXT_ARGUMENT && !arguments->count;
    if (arguments->numbered != (position != NEXT_ARGUMENT))
        return;
    size_t index = position == NEXT_ARGUMENT ? arguments->count++ : (size_t)position - 1;
    if (!arguments->kinds[index])
        arguments->kinds[index] = kind;
}

static void declare_all(struct arguments *arguments, const char *format)
{
    while ((format = strchr(format, '%'))) {
        struct directive directive;
        format = __llstr_parse_print(format + 1, &directive);
        declare(arguments, directive.width_argument, '*');
        declare(arguments, directive.precision_argument, '*');
        declare(arguments, directive.argument, kind_of(&directive));
        arguments->incomparable |=
            directive.width > OUTPUT_SIZE || directive.precision > OUTPUT_SIZE ||
            (directive.conversion == 'm' && directive.flags & FLAG_ALTERNATE);
    }
}

/* x87 encodings whose integer bit contradicts their exponent are no values. */
static void take_long_double(struct arguments *arguments, uint8_t *bytes)
{
    take_bytes(arguments, bytes, 10);
    bytes[7] = (bytes[7] & 0x7f) | (bytes[8] || bytes[9] & 0x7f ? 0x80 : 0);
}

static void append(struct arguments *arguments, char kind)
{
    if (kind == 'L')
        arguments->length += arguments->length % sizeof(long double);
    uint8_t *slot = arguments->area + arguments->length;
    arguments->length += kind == 'L' ? sizeof(long double) : SLOT;
    if (kind == 'L') {
        take_long_double(arguments, slot);
    } else if (kind == 'p') {
        void *pointer = arguments->pointee;
        memcpy(slot, (void *)&pointer, sizeof pointer);
    } else {
        take_bytes(arguments, slot, SLOT);
        if (kind == '*')
            *(int *)slot %= SMALL_NUMBER;
    }
}

/* A va_list of the x86-64 ABI whose registers are used up. */
static void start(va_list list, struct arguments *arguments)
{
    struct {
        unsigned next_integer, next_real;
        void *on_stack, *registers;
    } made = {48, 176, arguments->area, NULL};
    _Static_assert(sizeof made == sizeof(va_list), "this is the x86-64 layout");
    memcpy(list, &made, sizeof made);
    size_t used = arguments->used;
    memset(arguments->pointee, 0, POINTEE_SIZE);
    take_bytes(arguments, arguments->pointee, POINTEE_SIZE / 2);
    arguments->used = used;
    errno = EINVAL;
}

enum agreement compare_print(const char *format, const uint8_t *data, size_t size)
{
    struct arguments arguments = {.data = data, .size = size};
    declare_all(&arguments, format);
    for (size_t i = 0; i < MAX_INPUT && arguments.kinds[i]; i++)
        append(&arguments, arguments.kinds[i]);

    char ours[OUTPUT_SIZE], theirs[OUTPUT_SIZE] = "", our_pointee[POINTEE_SIZE];
    struct sink sink = {ours, OUTPUT_SIZE - 1, 0};
    va_list list;
    start(list, &arguments);
    enum format_status status = __llstr_format(&sink, format, list);
    if (status == FORMAT_INVALID || arguments.incomparable || sink.length > 10 * OUTPUT_SIZE ||
        (status != FORMAT_OK && strchr(format, '$')))
        return NOT_COMPARED;
    memcpy(our_pointee, arguments.pointee, POINTEE_SIZE);

    start(list, &arguments);
    int length = vsnprintf(theirs, OUTPUT_SIZE, format, list);
    /* glibc drops the zeros that C asks of %#g where rounding carries into an exponent. */
    if (length >= 0 && strchr(format, '#') && strpbrk(format, "gG") &&
        (memmem(theirs, sizeof theirs, "1.e+", 4) || memmem(theirs, sizeof theirs, "1.E+", 4)))
        return NOT_COMPARED;
    size_t kept = sink.length < sink.capacity ? sink.length : sink.capacity;
    if (status != FORMAT_OK ? length < 0
                            : length == (int)sink.length && memcmp(ours, theirs, kept) == 0 &&
                                  memcmp(our_pointee, arguments.pointee, POINTEE_SIZE) == 0)
        return AGREED;
    fprintf(stderr, "printf(\"%s\"): \"%.*s\" (status %d), but glibc gives \"%s\" (%d)\n", format,
            (int)kept, ours, status, length < 0 ? "" : theirs, length);
    return DIFFERED;
}
