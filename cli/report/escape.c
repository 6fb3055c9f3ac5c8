#include "report/escape.h"

#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff };

struct range {
    uint32_t first, last;
};

static bool is_among(uint32_t character, const struct range *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (character >= ranges[i].first && character <= ranges[i].last)
            return true;
    return false;
}

/* Controls, line separators, marks that reorder text, and what XML forbids. */
static bool is_hidden(uint32_t character)
{
    static const struct range hidden[] = {{0, 0x1f},        {0x7f, 0x9f},     {0x61c, 0x61c},
                                          {0x200e, 0x200f}, {0x2028, 0x202e}, {0x2066, 0x2069},
                                          {0xfffe, 0xffff}};
    return is_among(character, hidden, COUNT_OF(hidden));
}

static size_t width_of(uint32_t character)
{
    static const struct range none[] = {{0x300, 0x36f}, {0xfe00, 0xfe0f}, {0xfeff, 0xfeff}};
    static const struct range wide[] = {{0x1100, 0x115f}, {0x2e80, 0xa4cf},   {0xac00, 0xd7a3},
                                        {0xff00, 0xff60}, {0x1f300, 0x1faff}, {0x20000, 0x3fffd}};
    if (is_hidden(character))
        return character < 0x100 ? sizeof "\\x00" - 1 : sizeof "\\u0000" - 1;
    if (is_among(character, none, COUNT_OF(none)))
        return 0;
    return is_among(character, wide, COUNT_OF(wide)) ? 2 : 1;
}

/* Takes at least one byte. */
static uint32_t decode(const char *text, size_t size, size_t *at)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text + *at;
    size_t extra =
        bytes[0] >= 0xf8 ? 0 : (bytes[0] >= 0xc0) + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t character = bytes[0] & (0x3fU >> extra);
    bool is_valid = extra > 0 && *at + extra < size;
    for (size_t i = 1; is_valid && i <= extra; i++) {
        is_valid = (bytes[i] & 0xc0) == 0x80;
        character = character << 6 | (bytes[i] & 0x3f);
    }
    is_valid = is_valid && character >= smallest[extra] && character <= 0x10ffff &&
               (character < 0xd800 || character > 0xdfff);
    *at += is_valid ? extra + 1 : 1;
    return is_valid ? character : bytes[0];
}

static const char *entity_of(uint32_t character, enum escape escape)
{
    static const char *const entities[] = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;", ['\''] = "&#39;"};
    if (escape == ESCAPE_ATTRIBUTE && character == '\n')
        return "&#10;";
    return escape >= ESCAPE_MARKUP && character < COUNT_OF(entities) ? entities[character] : NULL;
}

void write_escaped_bytes(FILE *out, const char *text, size_t size, enum escape escape)
{
    for (size_t at = 0; at < size;) {
        size_t start = at;
        uint32_t character = decode(text, size, &at);
        bool is_layout = escape >= ESCAPE_LINES && (character == '\n' || character == '\t');
        const char *entity = entity_of(character, escape);
        if (entity)
            fputs(entity, out);
        else if (escape != ESCAPE_NOTHING && !is_layout && is_hidden(character))
            fprintf(out, character < 0x100 ? "\\x%02x" : "\\u%04x", character);
        else if (at - start == 1 && character >= 0x80)
            fprintf(out, "%c%c", 0xc0 | character >> 6, 0x80 | (character & 0x3f));
        else if (character != BYTE_ORDER_MARK || escape == ESCAPE_NOTHING)
            while (start < at)
                fputc(text[start++], out);
    }
}

void write_escaped(FILE *out, const char *text, enum escape escape)
{
    write_escaped_bytes(out, text, strlen(text), escape);
}

FILE *open_buffer(char **text, size_t *size)
{
    FILE *buffer = open_memstream(text, size);
    if (!buffer)
        abort();
    return buffer;
}

char *escaped(const char *text, size_t size, enum escape escape)
{
    char *result = NULL;
    size_t result_size = 0;
    FILE *out = open_buffer(&result, &result_size);
    write_escaped_bytes(out, text, size, escape);
    fclose(out);
    return result;
}

size_t display_width(const char *text, size_t size)
{
    size_t width = 0;
    for (size_t at = 0; at < size;)
        width += width_of(decode(text, size, &at));
    return width;
}

size_t character_count(const char *text, size_t size)
{
    size_t count = 0;
    for (size_t at = 0; at < size; count++)
        decode(text, size, &at);
    return count;
}

json_t *json_text(const char *text)
{
    if (!text)
        return json_null();
    char *valid = escaped(text, strlen(text), ESCAPE_NOTHING);
    json_t *string = json_string(valid);
    free(valid);
    return string;
}
