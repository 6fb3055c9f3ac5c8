/* Makes any bytes into valid UTF-8 that stays text in its surroundings. A byte that is no part of
 * a UTF-8 character is read as Latin-1. */
#ifndef LLSTR_ESCAPE_H
#define LLSTR_ESCAPE_H

#include <jansson.h>
#include <stdio.h>

enum escape {
    ESCAPE_NOTHING, /* for a library that does its own */
    ESCAPE_LINE,    /* control and direction characters are spelled out, as in \x1b */
    ESCAPE_LINES,   /* the same, but line feeds and tabs stay */
    ESCAPE_MARKUP,  /* as ESCAPE_LINES, with the entities of XML and HTML */
    ESCAPE_ATTRIBUTE,
};

void write_escaped_bytes(FILE *out, const char *text, size_t size, enum escape escape);
void write_escaped(FILE *out, const char *text, enum escape escape);
/* For the caller to free. */
char *escaped(const char *text, size_t size, enum escape escape);

/* The columns that text takes on a terminal under ESCAPE_LINE. */
size_t display_width(const char *text, size_t size);
size_t character_count(const char *text, size_t size);

/* JSON's null for NULL. */
json_t *json_text(const char *text);

/* open_memstream, which cannot fail. */
FILE *open_buffer(char **text, size_t *size);

#endif
