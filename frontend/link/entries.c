#include "link/entries.h"

#include "texts.h"

#include <fnmatch.h>
#include <stdlib.h>

static LLVMValueRef definition_in(const struct unit *unit, const char *name)
{
    LLVMValueRef function = LLVMGetNamedFunction(unit->module, name);
    return function && !LLVMIsDeclaration(function) ? function : NULL;
}

LLVMValueRef find_entry(const struct modules *modules, const char *name)
{
    LLVMValueRef found = modules_user_definition(modules, name);
    if (found && LLVMIsAGlobalAlias(found))
        found = LLVMAliasGetAliasee(found);
    for (size_t i = 0; i < modules->units.count && !found; i++)
        found = definition_in(&modules->units.items[i], name);
    return found ? LLVMIsAFunction(found) : NULL;
}

/* It takes nothing, or what main takes. Old programs give main an argc alone. */
static bool can_start(LLVMValueRef function)
{
    unsigned count = LLVMCountParams(function);
    if (!count || !strcmp(symbol_name(function), "main"))
        return true;
    return count >= 2 && count <= 3 &&
           LLVMGetTypeKind(LLVMTypeOf(LLVMGetParam(function, 0))) == LLVMIntegerTypeKind &&
           LLVMGetTypeKind(LLVMTypeOf(LLVMGetParam(function, 1))) == LLVMPointerTypeKind;
}

/* Clang makes static functions last, and any function where it is first mentioned. */
static int compare_lines(const void *left, const void *right)
{
    LLVMValueRef a = *(const LLVMValueRef *)left;
    LLVMValueRef b = *(const LLVMValueRef *)right;
    if (LLVMGetDebugLocLine(a) != LLVMGetDebugLocLine(b))
        return LLVMGetDebugLocLine(a) < LLVMGetDebugLocLine(b) ? -1 : 1;
    return strcmp(symbol_name(a), symbol_name(b));
}

static bool is_shadowed(const struct modules *modules, LLVMValueRef function)
{
    return LLVMGetLinkage(function) == LLVMInternalLinkage &&
           strcmp(symbol_name(function), "main") != 0 &&
           find_entry(modules, symbol_name(function)) != function;
}

static char *list_matches(const struct modules *modules, const struct unit *unit, const char *glob,
                          text_list *entries)
{
    ARRAY(LLVMValueRef) matches = {0};
    for (LLVMValueRef at = LLVMGetFirstFunction(unit->module); at; at = LLVMGetNextFunction(at))
        if (!LLVMIsDeclaration(at) && !fnmatch(glob, symbol_name(at), 0) && can_start(at))
            ARRAY_PUSH(matches, at);
    if (matches.count)
        qsort(matches.items, matches.count, sizeof(LLVMValueRef), compare_lines);
    char *error = NULL;
    for (size_t i = 0; i < matches.count && !error; i++) {
        const char *name = symbol_name(matches.items[i]);
        if (is_shadowed(modules, matches.items[i]))
            error = format_text("the entry '%s' is ambiguous: %s has a static function of that "
                                "name, and another file has one too",
                                name, unit->name);
        text_list_add_once(entries, name);
    }
    free(matches.items);
    return error;
}

char *list_entries(const struct modules *modules, const char *glob, text_list *entries)
{
    LLVMValueRef exact = find_entry(modules, glob);
    if (exact && !can_start(exact))
        return format_text("the entry '%s' must take no parameters, or those of main", glob);
    char *error = NULL;
    for (size_t i = 0; i < modules->units.count && !error; i++)
        error = list_matches(modules, &modules->units.items[i], glob, entries);
    if (exact) /* an alias matches nothing */
        text_list_add_once(entries, glob);
    if (error || entries->count)
        return error;
    if (!strcmp(glob, "main"))
        return format_text("the program has no main function; --entry starts at another one");
    return format_text("no function without parameters matches the entry '%s'", glob);
}
