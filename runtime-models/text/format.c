#include "format.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

enum type { TYPE_NONE, TYPE_INT, TYPE_LONG, TYPE_POINTER, TYPE_DOUBLE, TYPE_LONG_DOUBLE };
enum { ASCII_MAX = 127 };

struct value {
    long integer;
    void *pointer;
    long double real;
};

struct arguments {
    const char *format;
    va_list list; /* stays at the first argument if they are numbered */
    bool numbered, sequential;
};

static enum type type_of(const struct directive *directive)
{
    char conversion = directive->conversion;
    if (base_of(conversion))
        return directive->length >= LENGTH_LONG ? TYPE_LONG : TYPE_INT;
    if (conversion == 's' || conversion == 'S' || conversion == 'p' || conversion == 'n')
        return TYPE_POINTER;
    if (is_float_conversion(conversion))
        return directive->length == LENGTH_LONG_LONG ? TYPE_LONG_DOUBLE : TYPE_DOUBLE;
    return conversion == 'c' || conversion == 'C' ? TYPE_INT : TYPE_NONE;
}

static void take(va_list *list, enum type type, struct value *value)
{
    if (type == TYPE_INT)
        value->integer = va_arg(*list, int);
    else if (type == TYPE_LONG)
        value->integer = va_arg(*list, long);
    else if (type == TYPE_POINTER)
        value->pointer = va_arg(*list, void *);
    else if (type == TYPE_LONG_DOUBLE)
        value->real = va_arg(*list, long double);
    else
        value->real = va_arg(*list, double);
}

/* The type that the first use of a numbered argument gives it. */
static enum type type_at(const char *format, int position)
{
    while (*format) {
        if (*format++ != '%')
            continue;
        struct directive directive;
        format = __llstr_parse_print(format, &directive);
        if (directive.width_argument == position || directive.precision_argument == position)
            return TYPE_INT;
        if (directive.argument == position && type_of(&directive) != TYPE_NONE)
            return type_of(&directive);
    }
    return TYPE_NONE;
}

static bool fetch_numbered(struct arguments *arguments, int position, enum type type,
                           struct value *value)
{
    va_list list;
    va_copy(list, arguments->list);
    enum type found = type;
    for (int taken = 0; taken < position && found != TYPE_NONE; taken++) {
        found = type_at(arguments->format, taken + 1);
        if (found != TYPE_NONE)
            take(&list, found, value);
    }
    va_end(list);
    return found == type;
}

/* Fails if numbered arguments are mixed with others, leave a gap, or have two types. */
static bool fetch(struct arguments *arguments, int position, enum type type, struct value *value)
{
    if (position != NEXT_ARGUMENT) {
        arguments->numbered = true;
        return !arguments->sequential && fetch_numbered(arguments, position, type, value);
    }
    if (arguments->numbered)
        return false;
    arguments->sequential = true;
    take(&arguments->list, type, value);
    return true;
}

static bool fetch_sizes(struct arguments *arguments, struct directive *directive)
{
    struct value size;
    size.integer = 0;
    if (directive->width_argument != NO_ARGUMENT) {
        if (!fetch(arguments, directive->width_argument, TYPE_INT, &size))
            return false;
        directive->flags |= size.integer < 0 ? FLAG_LEFT : 0;
        directive->overflowed |= size.integer == INT_MIN;
        directive->width = (int)(size.integer < 0 ? -size.integer : size.integer);
    }
    if (directive->precision_argument != NO_ARGUMENT) {
        if (!fetch(arguments, directive->precision_argument, TYPE_INT, &size))
            return false;
        directive->precision = size.integer < 0 ? -1 : (int)size.integer;
    }
    return true;
}

static void put_text(struct sink *sink, struct directive *directive, const char *text,
                     size_t length)
{
    directive->flags &= ~(unsigned)FLAG_ZEROS;
    long padding = __llstr_begin_field(sink, directive, 0, NULL, (long)length);
    __llstr_put(sink, text, length);
    __llstr_repeat(sink, ' ', padding);
}

static size_t precision_limit(const struct directive *directive)
{
    return directive->precision < 0 ? SIZE_MAX : (size_t)directive->precision;
}

static void put_string(struct sink *sink, struct directive *directive, const char *text)
{
    size_t limit = precision_limit(directive);
    if (!text)
        text = limit < sizeof "(null)" - 1 ? "" : "(null)";
    put_text(sink, directive, text, strnlen(text, limit));
}

static enum format_status put_wide_string(struct sink *sink, struct directive *directive,
                                          const wchar_t *text)
{
    size_t length = 0;
    for (; length < precision_limit(directive) && text[length]; length++)
        if ((unsigned)text[length] > ASCII_MAX)
            return FORMAT_UNENCODABLE;
    directive->flags &= ~(unsigned)FLAG_ZEROS;
    long padding = __llstr_begin_field(sink, directive, 0, NULL, (long)length);
    for (size_t i = 0; i < length; i++)
        __llstr_repeat(sink, (char)text[i], 1);
    __llstr_repeat(sink, ' ', padding);
    return FORMAT_OK;
}

static const char *prefix_of(char conversion)
{
    switch (conversion) {
    case 'x':
        return "0x";
    case 'X':
        return "0X";
    case 'b':
        return "0b";
    case 'B':
        return "0B";
    default:
        return NULL;
    }
}

static void put_magnitude(struct sink *sink, struct directive *directive, char sign,
                          uint64_t magnitude)
{
    unsigned base = base_of(directive->conversion);
    bool alternate = directive->flags & FLAG_ALTERNATE;
    const char *prefix = alternate && magnitude ? prefix_of(directive->conversion) : NULL;
    char digits[sizeof magnitude * CHAR_BIT];
    long count = 0;
    for (; magnitude; magnitude /= base)
        digits[(long)sizeof digits - ++count] =
            digit_text((unsigned)(magnitude % base), directive->conversion == 'X');
    long length = directive->precision < 0 ? 1 : directive->precision;
    if (length <= count)
        length = count + (alternate && directive->conversion == 'o');
    if (directive->precision >= 0)
        directive->flags &= ~(unsigned)FLAG_ZEROS;
    long padding = __llstr_begin_field(sink, directive, sign, prefix, length);
    __llstr_repeat(sink, '0', length - count);
    __llstr_put(sink, digits + sizeof digits - count, (size_t)count);
    __llstr_repeat(sink, ' ', padding);
}

static void put_integer(struct sink *sink, struct directive *directive, long value)
{
    static const unsigned char spare_bits[] = {
        [LENGTH_CHAR] = 56, [LENGTH_SHORT] = 48, [LENGTH_INT] = 32, [LENGTH_LONG_LONG] = 0};
    unsigned spare = spare_bits[directive->length];
    uint64_t at_top = (uint64_t)value << spare;
    bool is_signed = directive->conversion == 'd' || directive->conversion == 'i';
    bool negative = is_signed && (int64_t)at_top < 0;
    char sign = 0;
    if (is_signed)
        sign = sign_of(directive, negative);
    put_magnitude(sink, directive, sign, (negative ? -at_top : at_top) >> spare);
}

static void put_pointer(struct sink *sink, struct directive *directive, const void *pointer)
{
    if (!pointer) {
        put_text(sink, directive, "(nil)", sizeof "(nil)" - 1);
        return;
    }
    directive->conversion = 'x';
    directive->flags |= FLAG_ALTERNATE;
    put_magnitude(sink, directive, sign_of(directive, false), (uintptr_t)pointer);
}

static enum format_status put_value(struct sink *sink, struct directive *directive,
                                    const struct value *value)
{
    char conversion = directive->conversion;
    bool wide = conversion == 'C' || conversion == 'S' || directive->length >= LENGTH_LONG;
    if (base_of(conversion)) {
        put_integer(sink, directive, value->integer);
    } else if (lower_case(conversion) == 's') {
        if (wide && value->pointer)
            return put_wide_string(sink, directive, value->pointer);
        put_string(sink, directive, value->pointer);
    } else if (lower_case(conversion) == 'c') {
        if (wide && (unsigned)value->integer > ASCII_MAX)
            return FORMAT_UNENCODABLE;
        char c = (char)value->integer;
        put_text(sink, directive, &c, 1);
    } else if (conversion == 'p') {
        put_pointer(sink, directive, value->pointer);
    } else if (conversion == 'n') {
        __llstr_store_integer(value->pointer, directive->length, sink->length);
    } else {
        __llstr_format_float(sink, directive, value->real, directive->length == LENGTH_LONG_LONG);
    }
    return FORMAT_OK;
}

static enum format_status put_directive(struct sink *sink, struct directive *directive,
                                        struct arguments *arguments)
{
    if (!fetch_sizes(arguments, directive))
        return FORMAT_INVALID;
    if (directive->overflowed)
        return FORMAT_OVERFLOW;
    enum type type = type_of(directive);
    struct value value = {0};
    if (type == TYPE_NONE && directive->argument != NEXT_ARGUMENT)
        return FORMAT_INVALID;
    if (directive->conversion == '%')
        __llstr_repeat(sink, '%', 1);
    else if (directive->conversion == 'm')
        put_string(sink, directive, strerror(errno));
    else if (type != TYPE_NONE && fetch(arguments, directive->argument, type, &value))
        return put_value(sink, directive, &value);
    else
        return FORMAT_INVALID;
    return FORMAT_OK;
}

enum format_status __llstr_format(struct sink *sink, const char *format, va_list list)
{
    struct arguments arguments;
    arguments.format = format;
    arguments.numbered = arguments.sequential = false;
    va_copy(arguments.list, list);
    enum format_status status = FORMAT_OK;
    while (status == FORMAT_OK && *format) {
        size_t plain = 0;
        while (format[plain] && format[plain] != '%')
            plain++;
        __llstr_put(sink, format, plain);
        format += plain;
        if (*format) {
            struct directive directive;
            format = __llstr_parse_print(format + 1, &directive);
            status = put_directive(sink, &directive, &arguments);
        }
        if (status == FORMAT_OK && sink->length > INT_MAX)
            status = FORMAT_OVERFLOW;
    }
    va_end(arguments.list);
    return status;
}
