/* Where a C file has expressions that name an object or make a call. */
#ifndef LLSTR_PHRASES_H
#define LLSTR_PHRASES_H

#include "link/modules.h"

struct phrase {
    char *text; /* on one line */
    /* Inside a macro's arguments these are the place of the macro, as in debug information. */
    unsigned line, column, last_line, end_column;
};

typedef ARRAY(struct phrase) phrase_list;

struct parsed_unit;

/* NULL for IR, or if libclang fails. */
struct parsed_unit *parse_unit(const struct unit *unit);
void parsed_unit_free(struct parsed_unit *parsed);

/* Those of one function. The caller frees the items and their texts. */
phrase_list list_phrases(struct parsed_unit *parsed, const char *function);

#endif
