#include "texts.h"

#include <stdlib.h>

void text_list_add(text_list *list, const char *text)
{
    ARRAY_PUSH(*list, format_text("%s", text));
}

void text_list_free(text_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (text_list){0};
}

void text_list_add_once(text_list *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (!strcmp(list->items[i], text))
            return;
    text_list_add(list, text);
}
