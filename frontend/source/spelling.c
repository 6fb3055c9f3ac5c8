#include "source/spelling.h"

#include "source/phrases.h"
#include "text.h"
#include "texts.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

struct unit_cache {
    bool is_tried;
    struct parsed_unit *parsed;
};

struct speller {
    ARRAY(struct unit_cache) units;
    struct map function_indices;
    ARRAY(phrase_list) functions;
};

void speller_free(struct speller *speller)
{
    if (!speller)
        return;
    for (size_t i = 0; i < speller->units.capacity; i++)
        parsed_unit_free(speller->units.items[i].parsed);
    for (size_t i = 0; i < speller->functions.count; i++) {
        for (size_t j = 0; j < speller->functions.items[i].count; j++)
            free(speller->functions.items[i].items[j].text);
        free(speller->functions.items[i].items);
    }
    free(speller->units.items);
    free(speller->functions.items);
    map_free(&speller->function_indices);
    free(speller);
}

static struct parsed_unit *unit_of(struct debug_info *debug, LLVMValueRef function)
{
    ARRAY_RESERVE(debug->speller->units, debug->origins.unit_count);
    for (size_t i = 0; i < debug->origins.unit_count; i++) {
        struct unit_cache *cache = &debug->speller->units.items[i];
        if (debug->origins.units[i].module != LLVMGetGlobalParent(function))
            continue;
        if (!cache->is_tried)
            *cache = (struct unit_cache){true, parse_unit(&debug->origins.units[i])};
        return cache->parsed;
    }
    return NULL;
}

static phrase_list phrases_of(struct debug_info *debug, LLVMValueRef function)
{
    if (!debug->speller)
        debug->speller = allocate(1, sizeof *debug->speller);
    struct speller *speller = debug->speller;
    if (map_get(&speller->function_indices, key_of(function)) == NOT_MAPPED) {
        struct parsed_unit *parsed = unit_of(debug, function);
        phrase_list phrases =
            parsed ? list_phrases(parsed, symbol_name(function)) : (phrase_list){0};
        map_put(&speller->function_indices, key_of(function), (uint32_t)speller->functions.count);
        ARRAY_PUSH(speller->functions, phrases);
    }
    return speller->functions.items[map_get(&speller->function_indices, key_of(function))];
}

/* "q->slots[(i + 1) % N].next2" has the shape "q.slots[].next": Clang numbers its names. */
static char *shape_of(const char *text)
{
    char *shape = allocate(strlen(text) + 1, 1);
    size_t length = 0;
    unsigned depth = 0;
    for (const char *at = text; *at; at++) {
        depth -= depth > 0 && (*at == ']' || *at == ')');
        bool is_arrow = at[0] == '-' && at[1] == '>';
        if (depth == 0 && *at != ' ')
            shape[length++] = (char)(is_arrow ? '.' : *at);
        depth += *at == '[' || *at == '(';
        at += is_arrow;
    }
    while (length > 0 && isdigit((unsigned char)shape[length - 1]))
        shape[--length] = '\0';
    return shape;
}

/* A '?' that is left in the pattern stands for any start. */
static bool has_shape(const char *text, const char *pattern)
{
    char *shape = shape_of(text);
    const char *gap = strrchr(pattern, '?');
    bool is_unary = strchr("*&!~+-", shape[0]) != NULL;
    bool matches =
        gap ? ends_with(shape, gap + 1) && (pattern[0] == '*' ? shape[0] == '*' : !is_unary)
            : !strcmp(shape, pattern);
    free(shape);
    return matches;
}

/* An access has the place of its member, of its start, or of the operator that follows it. */
static unsigned distance_to(const struct phrase *phrase, unsigned line, unsigned column)
{
    if (line < phrase->line || line > phrase->last_line)
        return UINT_MAX;
    if (line == phrase->line && column <= phrase->column)
        return 4 * (phrase->column - column);
    if (line == phrase->last_line)
        return 1 + (column > phrase->end_column ? column - phrase->end_column : 0);
    return 1;
}

/* NULL if different expressions fit equally well, as in the arguments of one macro. */
static const char *nearest_phrase(phrase_list phrases, const char *pattern,
                                  LLVMValueRef instruction)
{
    const char *best = NULL;
    unsigned least = UINT_MAX;
    for (size_t i = 0; i < phrases.count; i++) {
        const struct phrase *phrase = &phrases.items[i];
        unsigned distance = distance_to(phrase, LLVMGetDebugLocLine(instruction),
                                        LLVMGetDebugLocColumn(instruction));
        if (distance == UINT_MAX || distance > least || !has_shape(phrase->text, pattern))
            continue;
        bool is_rival = distance == least && (!best || strcmp(best, phrase->text) != 0);
        best = is_rival ? NULL : phrase->text;
        least = distance;
    }
    return best;
}

struct expression spell(struct debug_info *debug, LLVMValueRef instruction,
                        struct expression sketch)
{
    if (!sketch.text || !strchr(sketch.text, '?'))
        return sketch;
    char *pattern = shape_of(sketch.text);
    const char *text = NULL;
    if (strcmp(pattern, "?") != 0 && strcmp(pattern, "?.") != 0)
        text = nearest_phrase(phrases_of(debug, function_of(instruction)), pattern, instruction);
    free(pattern);
    free(sketch.text);
    return (struct expression){text_copy(text), sketch.type};
}
