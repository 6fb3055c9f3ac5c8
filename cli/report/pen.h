/* Writes to a terminal or a log: colours, places and quoted source lines. */
#ifndef LLSTR_PEN_H
#define LLSTR_PEN_H

#include "report.h"

struct pen {
    const struct report *report;
    FILE *out;
    bool colour;
};

/* Parameters of the terminal's graphic rendition. */
#define INK_PLAIN ""
#define INK_STRONG "1"
#define INK_FAINT "2"
#define INK_ERROR "1;31"
#define INK_GOOD "1;32"
#define INK_WARNING "1;35"
#define INK_NOTE "1;36"

const char *ink_of_thread(uint32_t thread);

/* The text is escaped, and kept to one line. */
__attribute__((format(printf, 3, 4))) void pen_write(const struct pen *pen, const char *ink,
                                                     const char *format, ...);
/* The same, filled with spaces up to a width. */
void pen_column(const struct pen *pen, const char *ink, const char *text, size_t width);

/* "file:line:column: label: ", as a compiler begins a message. */
void pen_begin_message(const struct pen *pen, const struct place *place, const char *ink,
                       const char *label);
/* The place's line, and a caret with the captions beside it. */
void pen_quote(const struct pen *pen, const struct place *place, const string_list *captions);

#endif
