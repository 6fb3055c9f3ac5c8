/* Lists that own their texts, and tests of a text's ends. */
#ifndef LLSTR_TEXTS_H
#define LLSTR_TEXTS_H

#include "frontend.h"

#include <string.h>

/* Adds a copy. */
void text_list_add(text_list *list, const char *text);
/* The same, unless the list has the text already. */
void text_list_add_once(text_list *list, const char *text);
/* Leaves the list empty. */
void text_list_free(text_list *list);

static inline bool starts_with(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

static inline bool ends_with(const char *text, const char *end)
{
    return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

#endif
