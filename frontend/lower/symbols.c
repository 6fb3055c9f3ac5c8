/* The tables of the program: its functions, labels, texts and files. */
#include "lower/lower.h"

#include <stdlib.h>

/* Longer chains of aliases are cycles through several files. */
enum { MAX_ALIASES = 64 };

static bool is_symbol(LLVMValueRef value)
{
    return LLVMIsAGlobalValue(value);
}

LLVMValueRef lowering_resolve(struct lowering *lowering, LLVMValueRef reference)
{
    reference = strip_casts(reference);
    if (!is_symbol(reference))
        return reference;
    uint32_t known = map_get(&lowering->resolved, key_of(reference));
    if (known != NOT_MAPPED)
        return lowering->definitions.items[known];
    LLVMValueRef found = modules_resolve(lowering->modules, reference);
    for (unsigned i = 0; LLVMIsAGlobalAlias(found) && i < MAX_ALIASES; i++)
        found = strip_casts(LLVMAliasGetAliasee(found));
    map_put(&lowering->resolved, key_of(reference), (uint32_t)lowering->definitions.count);
    ARRAY_PUSH(lowering->definitions, found);
    return found;
}

uint32_t lowering_function(struct lowering *lowering, LLVMValueRef function)
{
    uint32_t index = map_get(&lowering->indices, key_of(function));
    if (index != NOT_MAPPED)
        return index;
    index = (uint32_t)lowering->functions.count;
    map_put(&lowering->indices, key_of(function), index);
    ARRAY_PUSH(lowering->functions, function);
    ARRAY_PUSH(lowering->codes, (struct code){0});
    return index;
}

/* Labels lie close together, since programs keep their differences in small integers, and apart
 * from functions, so that none can be called. */
uint64_t lowering_label(struct lowering *lowering, LLVMBasicBlockRef block)
{
    if (map_get(&lowering->labels, key_of(block)) == NOT_MAPPED)
        map_put(&lowering->labels, key_of(block), (uint32_t)map_count(&lowering->labels));
    return address_make(ARENA_CODE, SIZE_CLASSES - 1, 0) +
           map_get(&lowering->labels, key_of(block));
}

static uint32_t intern(text_list *list, char *text)
{
    for (size_t i = 0; i < list->count; i++) {
        if (!strcmp(list->items[i], text)) {
            free(text);
            return (uint32_t)i;
        }
    }
    ARRAY_PUSH(*list, text);
    return (uint32_t)list->count - 1;
}

uint32_t lowering_text(struct lowering *lowering, char *text)
{
    return intern(&lowering->texts, text);
}

void lowering_fail(struct lowering *lowering, char *error)
{
    if (lowering->error)
        free(error);
    else
        lowering->error = error;
}

/* Bitcode that was compiled elsewhere names its sources relative to that place. */
static char *path_of(LLVMValueRef located, const char *name, unsigned length)
{
    unsigned directory_length = 0;
    const char *start = LLVMGetDebugLocDirectory(located, &directory_length);
    char *directory = format_text("%.*s", (int)directory_length, start ? start : "");
    char *here = *directory == '/' ? realpath(".", NULL) : NULL;
    bool is_elsewhere = *name != '/' && here && strcmp(here, directory) != 0;
    char *path = format_text("%s%s%.*s", is_elsewhere ? directory : "", is_elsewhere ? "/" : "",
                             (int)length, name);
    free(here);
    free(directory);
    return path;
}

static const char *without_dot(const char *path)
{
    while (starts_with(path, "./"))
        path += 2;
    return path;
}

/* Takes over the path, which is NULL for the module's own file. */
static char *users_name_for(const struct modules *modules, LLVMModuleRef module, char *path)
{
    for (size_t i = 0; i < modules->units.count; i++) {
        const struct unit *unit = &modules->units.items[i];
        if (path ? !strcmp(without_dot(path), without_dot(unit->path)) : unit->module == module) {
            free(path);
            return format_text("%s", unit->name);
        }
    }
    return path ? path : format_text("runtime-models");
}

/* `located` is an instruction or a function, or NULL. */
uint32_t lowering_file(struct lowering *lowering, LLVMModuleRef module, LLVMValueRef located)
{
    unsigned length = 0;
    const char *name = located ? LLVMGetDebugLocFilename(located, &length) : NULL;
    /* LLVM keeps each distinct text once, so the two addresses identify the file. */
    uint64_t key = length ? key_of(name) ^ key_of(LLVMGetDebugLocDirectory(located, &(unsigned){0}))
                                               << 17
                          : key_of(module);
    uint32_t index = map_get(&lowering->file_names, key);
    if (index == NOT_MAPPED) {
        char *path = length ? path_of(located, name, length) : NULL;
        index = intern(&lowering->files, users_name_for(lowering->modules, module, path));
        map_put(&lowering->file_names, key, index);
    }
    return index;
}
