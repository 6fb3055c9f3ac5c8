/* Floating-point numbers from text, exactly rounded. */
#include "decimal.h"
#include "number.h"

#include <float.h>

/* An exponent beyond this is as good as infinite, even against a text that fills an object. */
#define HUGE_EXPONENT (1L << 40)

/* Beyond this many digits, only whether they are all 0 can matter to any type. */
enum { DECISIVE_DIGITS = 11600 };

static const struct binary_format {
    int bits, lowest, highest; /* as in <float.h>: values are 0.1xxx times 2^exponent */
} formats[] = {
    [REAL_FLOAT] = {FLT_MANT_DIG, FLT_MIN_EXP, FLT_MAX_EXP},
    [REAL_DOUBLE] = {DBL_MANT_DIG, DBL_MIN_EXP, DBL_MAX_EXP},
    [REAL_LONG_DOUBLE] = {LDBL_MANT_DIG, LDBL_MIN_EXP, LDBL_MAX_EXP},
};

/* Where a number's digits lie in the text. It is 0.digits times base^point times 2^exponent. */
struct digits {
    const char *first; /* the first that is not 0; a point may follow */
    long count, point, exponent;
    unsigned base;
};

static bool read_word(struct reader *reader, const char *word)
{
    size_t length = 0;
    for (; word[length]; length++)
        if (lower_case(peek(reader, length)) != word[length])
            return false;
    reader->at += length;
    return true;
}

static void skip_payload(struct reader *reader)
{
    if (peek(reader, 0) != '(')
        return;
    size_t length = 1;
    while (digit_value(peek(reader, length)) < MAX_BASE || peek(reader, length) == '_')
        length++;
    if (peek(reader, length) == ')')
        reader->at += length + 1;
}

static long read_exponent(struct reader *reader, char letter)
{
    size_t start = reader->at;
    if (lower_case(peek(reader, 0)) != letter)
        return 0;
    reader->at++;
    bool negative = read_sign(reader);
    if (!is_digit(peek(reader, 0))) {
        reader->at = start;
        return 0;
    }
    long value = 0;
    for (; is_digit(peek(reader, 0)); reader->at++)
        if (value < HUGE_EXPONENT)
            value = value * 10 + peek(reader, 0) - '0';
    return negative ? -value : value;
}

static bool starts_digits(const struct reader *reader, size_t ahead, unsigned base)
{
    return digit_value(peek(reader, ahead + (peek(reader, ahead) == '.'))) < base;
}

static void read_digits(struct reader *reader, struct digits *digits)
{
    bool after_point = false;
    for (;; reader->at++) {
        int c = peek(reader, 0);
        if (c == '.' && !after_point) {
            after_point = true;
        } else if (digit_value(c) >= digits->base) {
            break;
        } else if (c == '0' && !digits->count) {
            digits->point -= after_point;
        } else {
            if (!digits->count++)
                digits->first = reader->text + reader->at;
            digits->point += !after_point;
        }
    }
    if (digits->base == 10)
        digits->point += read_exponent(reader, 'e');
    else
        digits->exponent = read_exponent(reader, 'p');
}

static unsigned next_digit(const char **text)
{
    *text += **text == '.';
    return digit_value(*(*text)++);
}

/* Hexadecimal digits become the decimal of an integer, with a last bit for all that do not fit. */
static long set_from_hexadecimal(struct decimal *number, const struct digits *digits)
{
    enum { KEPT = 20, WORD_DIGITS = 24 };
    const char *text = digits->first;
    unsigned __int128 value = 0;
    for (long i = 0; i < KEPT || i < digits->count; i++) {
        unsigned digit = i < digits->count ? next_digit(&text) : 0;
        value = i < KEPT ? value << 4 | digit : value | (digit != 0);
    }
    unsigned char reversed[WORD_DIGITS + 1];
    for (; value; value /= 10)
        reversed[number->point++] = (unsigned char)(value % 10);
    for (int i = number->point; i-- > 0;)
        __llstr_decimal_append(number, reversed[i]);
    return digits->exponent + 4 * (digits->point - KEPT);
}

/* Brings the number into [1/2, 1), and returns the power of 2 that it was divided by. */
static int normalise(struct decimal *number)
{
    int exponent = 0;
    while (number->point != 0 || number->digits[0] < 5) {
        /* 2^3 is less than 10, so this never overshoots by more than the last step. */
        int bits = number->point > 0 ? 3 * number->point - 2 : 3 * number->point - !number->point;
        __llstr_decimal_scale(number, -bits);
        exponent += bits;
    }
    return exponent;
}

static long double times_power_of_two(long double value, long exponent)
{
    for (; exponent >= 64; exponent -= 64)
        value *= 0x1p64L;
    for (; exponent <= -64; exponent += 64)
        value *= 0x1p-64L;
    long double rest = UINT64_C(1) << (exponent < 0 ? -exponent : exponent);
    return exponent < 0 ? value / rest : value * rest;
}

static long double nearest(struct decimal *number, long exponent,
                           const struct binary_format *format, bool *out_of_range)
{
    exponent += normalise(number);
    long bits = format->bits - (exponent < format->lowest ? format->lowest - exponent : 0);
    if (exponent > format->highest || bits < 0) {
        *out_of_range = true;
        return bits < 0 ? 0 : __builtin_infl();
    }
    __llstr_decimal_scale(number, (int)bits);
    uint64_t whole = 0;
    for (int i = 0; i < number->point; i++)
        whole = whole * 10 + decimal_digit(number, i);
    long double rounded = (long double)whole + __llstr_decimal_rounds_up(number, number->point);
    if (exponent == format->highest && rounded == times_power_of_two(1, bits)) {
        *out_of_range = true;
        return __builtin_infl();
    }
    *out_of_range = bits < format->bits && (number->count > number->point || number->truncated);
    if (bits == format->bits - 1 && rounded == times_power_of_two(1, bits)) {
        /* It is no underflow if all of the type's bits would round to a normal number too. */
        __llstr_decimal_scale(number, 1);
        *out_of_range = !__llstr_decimal_rounds_up(number, number->point);
    }
    return times_power_of_two(rounded, exponent - bits);
}

static long double convert(const struct digits *digits, const struct binary_format *format,
                           bool *out_of_range)
{
    bool is_decimal = digits->base == 10;
    long size = digits->point < 0 ? -digits->point : digits->point;
    if (is_decimal && 3 * size > format->highest + 2 * format->bits) {
        *out_of_range = true;
        return digits->point < 0 ? 0 : __builtin_infl();
    }
    /* Each halving adds at most one digit, and it takes fewer than four for each power of ten. */
    long needed = is_decimal ? digits->count + 4 * size + format->bits : 4 * format->bits + 64;
    int capacity = (int)(needed < DECISIVE_DIGITS ? needed : DECISIVE_DIGITS) + DECIMAL_SLACK;
    unsigned char room[capacity];
    struct decimal number = {.digits = room, .capacity = capacity};
    long exponent = 0;
    if (is_decimal) {
        const char *text = digits->first;
        for (long i = 0; i < digits->count; i++)
            __llstr_decimal_append(&number, next_digit(&text));
        number.point = (int)digits->point;
    } else {
        exponent = set_from_hexadecimal(&number, digits);
    }
    __llstr_decimal_trim(&number);
    return nearest(&number, exponent, format, out_of_range);
}

static bool read_magnitude(struct reader *reader, enum real_type type, long double *value)
{
    if (read_word(reader, "infinity") || read_word(reader, "inf")) {
        *value = __builtin_infl();
        return true;
    }
    if (read_word(reader, "nan")) {
        skip_payload(reader);
        *value = __builtin_nanl("");
        return true;
    }
    struct digits digits = {.base = 10};
    if (at_prefix(reader, 'x') && starts_digits(reader, 2, 16)) {
        digits.base = 16;
        reader->at += 2;
    }
    if (!starts_digits(reader, 0, digits.base))
        return false;
    read_digits(reader, &digits);
    *value = digits.count ? convert(&digits, &formats[type], &reader->out_of_range) : 0;
    return true;
}

long double __llstr_read_real(struct reader *reader, enum real_type type)
{
    size_t start = reader->at;
    reader->out_of_range = false;
    bool negative = read_sign(reader);
    long double value = 0;
    if (read_magnitude(reader, type, &value))
        return negative ? -value : value;
    reader->at = start;
    return 0;
}
