#include "directive.h"

#include <limits.h>

static const char *parse_number(const char *text, int *number, struct directive *directive)
{
    long value = 0;
    for (; is_digit(*text); text++) {
        value = value * 10 + (*text - '0');
        if (value > INT_MAX) {
            directive->overflowed = true;
            value = INT_MAX;
        }
    }
    *number = (int)value;
    return text;
}

/* Takes `n$` if it is there. */
static const char *parse_position(const char *text, int *argument, struct directive *directive)
{
    if (*text >= '1' && *text <= '9') {
        const char *end = parse_number(text, argument, directive);
        if (*end == '$')
            return end + 1;
    }
    *argument = NEXT_ARGUMENT;
    return text;
}

static const char *begin(const char *text, struct directive *directive)
{
    directive->flags = 0;
    directive->width = directive->precision = -1;
    directive->width_argument = directive->precision_argument = NO_ARGUMENT;
    directive->overflowed = false;
    return parse_position(text, &directive->argument, directive);
}

static const char *finish(const char *text, struct directive *directive)
{
    enum length length = LENGTH_INT;
    switch (*text) {
    case 'h':
        length = text[1] == 'h' ? LENGTH_CHAR : LENGTH_SHORT;
        text += length == LENGTH_CHAR ? 2 : 1;
        break;
    case 'l':
        length = text[1] == 'l' ? LENGTH_LONG_LONG : LENGTH_LONG;
        text += length == LENGTH_LONG_LONG ? 2 : 1;
        break;
    case 'L':
    case 'q':
        length = LENGTH_LONG_LONG;
        text++;
        break;
    case 'j':
    case 'z':
    case 't':
        length = LENGTH_LONG;
        text++;
        break;
    default:
        break;
    }
    directive->length = length;
    directive->conversion = *text;
    return directive->conversion ? text + 1 : text;
}

static unsigned print_flag(char c)
{
    switch (c) {
    case '-':
        return FLAG_LEFT;
    case '+':
        return FLAG_SIGN;
    case ' ':
        return FLAG_SPACE;
    case '#':
        return FLAG_ALTERNATE;
    case '0':
        return FLAG_ZEROS;
    case '\'':
    case 'I':
        return FLAG_IGNORED;
    default:
        return 0;
    }
}

const char *__llstr_parse_print(const char *text, struct directive *directive)
{
    text = begin(text, directive);
    for (unsigned flag; (flag = print_flag(*text)); text++)
        directive->flags |= flag;
    if (*text == '*')
        text = parse_position(text + 1, &directive->width_argument, directive);
    else if (is_digit(*text))
        text = parse_number(text, &directive->width, directive);
    if (*text == '.' && text[1] == '*')
        text = parse_position(text + 2, &directive->precision_argument, directive);
    else if (*text == '.')
        text = parse_number(text + 1, &directive->precision, directive);
    return finish(text, directive);
}

const char *__llstr_parse_scan(const char *text, struct directive *directive)
{
    text = begin(text, directive);
    for (; *text == '*' || *text == '\''; text++)
        directive->flags |= *text == '*' ? FLAG_DISCARD : FLAG_IGNORED;
    if (is_digit(*text))
        text = parse_number(text, &directive->width, directive);
    if (*text == 'm') {
        directive->flags |= FLAG_ALLOCATE;
        text++;
    }
    return finish(text, directive);
}

void __llstr_store_integer(void *place, enum length length, uint64_t value)
{
    if (length == LENGTH_CHAR)
        *(uint8_t *)place = (uint8_t)value;
    else if (length == LENGTH_SHORT)
        *(uint16_t *)place = (uint16_t)value;
    else if (length == LENGTH_INT)
        *(uint32_t *)place = (uint32_t)value;
    else
        *(uint64_t *)place = value;
}
