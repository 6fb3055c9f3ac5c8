#include "source/phrases.h"

#include "texts.h"
#include "clang/headers.h"
#include "clang/libclang.h"

#include <clang-c/Index.h>
#include <ctype.h>
#include <dlfcn.h>
#include <stdlib.h>

enum { MAX_PHRASE = 100 };

#define LIBCLANG_CALLS(X)                                                                          \
    X(createIndex)                                                                                 \
    X(disposeIndex)                                                                                \
    X(parseTranslationUnit2FullArgv)                                                               \
    X(disposeTranslationUnit)                                                                      \
    X(getTranslationUnitCursor)                                                                    \
    X(visitChildren)                                                                               \
    X(getCursorSpelling)                                                                           \
    X(getCursorExtent)                                                                             \
    X(getRangeStart)                                                                               \
    X(getRangeEnd)                                                                                 \
    X(getFileLocation)                                                                             \
    X(getPresumedLocation)                                                                         \
    X(getFileContents)                                                                             \
    X(getCString)                                                                                  \
    X(disposeString)

#define DECLARE(name) __typeof__(clang_##name) *(name);
struct parsed_unit {
    LIBCLANG_CALLS(DECLARE)
    CXIndex index;
    CXTranslationUnit tree;
};
#undef DECLARE

static bool load_calls(struct parsed_unit *parsed)
{
    char *error = NULL;
    void *library = libclang_open(&error);
    free(error);
    size_t missing = 0;
    if (!library)
        return false;
#define LOAD(name) missing += !(*(void **)&parsed->name = dlsym(library, "clang_" #name));
    LIBCLANG_CALLS(LOAD)
#undef LOAD
    return missing == 0;
}

struct parsed_unit *parse_unit(const struct unit *unit)
{
    struct parsed_unit *parsed = allocate(1, sizeof *parsed);
    text_list command = {0};
    text_list_add(&command, LLSTR_CLANG);
    for (size_t i = 0; i < unit->arguments.count; i++)
        text_list_add(&command, unit->arguments.items[i]);
    if (unit->arguments.count > 0 && load_calls(parsed) && add_builtin_headers(&command)) {
        parsed->index = parsed->createIndex(0, 0);
        parsed->parseTranslationUnit2FullArgv(
            parsed->index, unit->path, (const char *const *)command.items, (int)command.count, NULL,
            0, CXTranslationUnit_KeepGoing, &parsed->tree);
    }
    text_list_free(&command);
    if (parsed->tree)
        return parsed;
    parsed_unit_free(parsed);
    return NULL;
}

void parsed_unit_free(struct parsed_unit *parsed)
{
    if (parsed && parsed->tree)
        parsed->disposeTranslationUnit(parsed->tree);
    if (parsed && parsed->index)
        parsed->disposeIndex(parsed->index);
    free(parsed);
}

struct collector {
    const struct parsed_unit *parsed;
    const char *function;
    phrase_list phrases;
};

static char *on_one_line(const char *text, size_t size)
{
    char *line = allocate(size + 1, 1);
    size_t length = 0;
    for (size_t i = 0; i < size; i++) {
        bool is_space = isspace((unsigned char)text[i]);
        if (!is_space || (length > 0 && line[length - 1] != ' '))
            line[length++] = (char)(is_space ? ' ' : text[i]);
    }
    return line;
}

static void add_phrase(struct collector *collector, CXSourceLocation start, CXSourceLocation end)
{
    const struct parsed_unit *parsed = collector->parsed;
    CXFile file = NULL;
    CXFile end_file = NULL;
    unsigned from = 0;
    unsigned to = 0;
    size_t size = 0;
    parsed->getFileLocation(start, &file, NULL, NULL, &from);
    parsed->getFileLocation(end, &end_file, NULL, NULL, &to);
    const char *source = file ? parsed->getFileContents(parsed->tree, file, &size) : NULL;
    if (!source || file != end_file || from >= to || to > size || to - from > MAX_PHRASE)
        return;
    struct phrase phrase = {.text = on_one_line(source + from, to - from)};
    parsed->getPresumedLocation(start, NULL, &phrase.line, &phrase.column);
    parsed->getPresumedLocation(end, NULL, &phrase.last_line, &phrase.end_column);
    ARRAY_PUSH(collector->phrases, phrase);
}

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData data)
{
    struct collector *collector = data;
    const struct parsed_unit *parsed = collector->parsed;
    if (parent.kind == CXCursor_TranslationUnit) {
        CXString name = parsed->getCursorSpelling(cursor);
        bool is_wanted = cursor.kind == CXCursor_FunctionDecl &&
                         !strcmp(parsed->getCString(name), collector->function);
        parsed->disposeString(name);
        return is_wanted ? CXChildVisit_Recurse : CXChildVisit_Continue;
    }
    if (cursor.kind == CXCursor_MemberRefExpr || cursor.kind == CXCursor_ArraySubscriptExpr ||
        cursor.kind == CXCursor_UnaryOperator || cursor.kind == CXCursor_CallExpr) {
        CXSourceRange extent = parsed->getCursorExtent(cursor);
        add_phrase(collector, parsed->getRangeStart(extent), parsed->getRangeEnd(extent));
    }
    return CXChildVisit_Recurse;
}

phrase_list list_phrases(struct parsed_unit *parsed, const char *function)
{
    struct collector collector = {.parsed = parsed, .function = function};
    parsed->visitChildren(parsed->getTranslationUnitCursor(parsed->tree), visit, &collector);
    return collector.phrases;
}
