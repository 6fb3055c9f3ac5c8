/* The text of the source files that a report names. */
#ifndef LLSTR_SOURCES_H
#define LLSTR_SOURCES_H

#include "report.h"

struct source_line {
    const char *text; /* NULL if the line is not to be had */
    size_t size;      /* without its end */
};

struct source_file {
    char *name, *text;
    ARRAY(struct source_line) lines; /* none if the file cannot be read */
};

/* Reads the file unless the report has it. The name may be NULL. */
void sources_load(struct report *report, const char *name);
const struct source_file *sources_find(const struct report *report, const char *name);
struct source_line sources_line(const struct report *report, const char *name, uint32_t line);
void source_file_free(struct source_file *file);

/* How many of the line's bytes lie before the column. */
static inline size_t bytes_before(struct source_line line, uint32_t column)
{
    size_t count = column ? column - 1 : 0;
    return count < line.size ? count : line.size;
}

/* Reads to the end, and adds a NUL. NULL with errno set if that fails or passes the limit. */
char *read_stream(FILE *stream, size_t limit, size_t *size);

#endif
