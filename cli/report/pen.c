#include "report/pen.h"

#include "report/escape.h"
#include "report/sources.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { TAB_STOP = 8, MAX_QUOTE = 140, QUOTE_LEAD = 40 };

const char *ink_of_thread(uint32_t thread)
{
    static const char *const inks[] = {"34", "33", "36", "35", "32"};
    return inks[thread % COUNT_OF(inks)];
}

void pen_write(const struct pen *pen, const char *ink, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&text, format, arguments) < 0)
        abort();
    va_end(arguments);
    bool is_inked = pen->colour && *ink;
    if (is_inked)
        fprintf(pen->out, "\033[%sm", ink);
    write_escaped(pen->out, text, ESCAPE_LINE);
    if (is_inked)
        fputs("\033[0m", pen->out);
    free(text);
}

void pen_column(const struct pen *pen, const char *ink, const char *text, size_t width)
{
    pen_write(pen, ink, "%s", text);
    for (size_t used = display_width(text, strlen(text)); used < width; used++)
        fputc(' ', pen->out);
}

void pen_begin_message(const struct pen *pen, const struct place *place, const char *ink,
                       const char *label)
{
    pen_write(pen, INK_STRONG, "%s:", place->file ? place->file : "llstr");
    if (place->file && place->line)
        pen_write(pen, INK_STRONG, "%" PRIu32 ":", place->line);
    if (place->file && place->line && place->column)
        pen_write(pen, INK_STRONG, "%" PRIu32 ":", place->column);
    fputc(' ', pen->out);
    pen_write(pen, ink, "%s:", label);
    fputc(' ', pen->out);
}

/* Returns the column that it reaches. */
static size_t write_source(FILE *out, const char *text, size_t size, size_t column)
{
    for (const char *end = text + size; text < end;) {
        const char *tab = memchr(text, '\t', (size_t)(end - text));
        size_t length = (size_t)((tab ? tab : end) - text);
        write_escaped_bytes(out, text, length, ESCAPE_LINE);
        column += display_width(text, length);
        for (size_t next = (column / TAB_STOP + 1) * TAB_STOP; tab && column < next; column++)
            fputc(' ', out);
        text += length + (tab != NULL);
    }
    return column;
}

static size_t character_start(struct source_line line, size_t at)
{
    for (int i = 0; i < 3 && at > 0 && at < line.size && (line.text[at] & 0xc0) == 0x80; i++)
        at--;
    return at;
}

/* Of a long line, only the part around the caret. Returns the caret's column. */
static size_t write_line(FILE *out, struct source_line line, size_t caret)
{
    size_t from =
        line.size > MAX_QUOTE && caret > QUOTE_LEAD ? character_start(line, caret - QUOTE_LEAD) : 0;
    size_t to = line.size - from > MAX_QUOTE ? character_start(line, from + MAX_QUOTE) : line.size;
    size_t column = from > 0 ? write_source(out, "...", 3, 0) : 0;
    column = write_source(out, line.text + from, caret - from, column);
    write_source(out, line.text + caret, to - caret, column);
    fputs(to < line.size ? "...\n" : "\n", out);
    return column;
}

void pen_quote(const struct pen *pen, const struct place *place, const string_list *captions)
{
    struct source_line line = sources_line(pen->report, place->file, place->line);
    size_t count = captions ? captions->count : 0;
    size_t column = 0;
    int margin = snprintf(NULL, 0, "%5" PRIu32, place->line);
    if (line.text) {
        pen_write(pen, INK_FAINT, "%5" PRIu32 " | ", place->line);
        column = write_line(pen->out, line, bytes_before(line, place->column));
    }
    for (size_t i = 0; i < count || (i == 0 && line.text && place->column); i++) {
        pen_write(pen, INK_FAINT, "%*s | ", margin, "");
        pen_write(pen, INK_GOOD, "%*s%s", (int)column, "", i == 0 && line.text ? "^" : " ");
        if (i < count)
            pen_write(pen, INK_GOOD, " %s", captions->items[i]);
        fputc('\n', pen->out);
    }
}
