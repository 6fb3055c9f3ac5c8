/* The linker's rules: which definition a name stands for. */
#include "link/modules.h"

#include <llvm-c/Target.h>
#include <string.h>

enum strength { DECLARED, INLINE_ONLY, WEAK, COMMON, STRONG };

const char *symbol_name(LLVMValueRef symbol)
{
    const char *name = LLVMGetValueName2(symbol, &(size_t){0});
    return !name ? "" : name + (*name == '\1');
}

bool symbol_is_model(const struct modules *modules, LLVMValueRef symbol)
{
    return LLVMGetGlobalParent(symbol) == modules->models;
}

static bool is_local(LLVMValueRef symbol)
{
    LLVMLinkage linkage = LLVMGetLinkage(symbol);
    return linkage == LLVMInternalLinkage || linkage == LLVMPrivateLinkage ||
           linkage == LLVMAppendingLinkage;
}

static enum strength strength_of(LLVMValueRef symbol)
{
    if (!symbol || LLVMIsDeclaration(symbol))
        return DECLARED;
    switch (LLVMGetLinkage(symbol)) {
    case LLVMExternalLinkage:
        return STRONG;
    case LLVMCommonLinkage:
        return COMMON;
    case LLVMAvailableExternallyLinkage:
        return INLINE_ONLY;
    default:
        return WEAK;
    }
}

static LLVMValueRef external_symbol(LLVMModuleRef module, const char *name)
{
    LLVMValueRef symbol = LLVMGetNamedFunction(module, name);
    if (!symbol)
        symbol = LLVMGetNamedGlobal(module, name);
    if (!symbol)
        symbol = LLVMGetNamedGlobalAlias(module, name, strlen(name));
    if (!symbol)
        symbol = LLVMGetNamedGlobalIFunc(module, name, strlen(name));
    return symbol && !is_local(symbol) ? symbol : NULL;
}

static unsigned long long size_of_variable(LLVMValueRef variable)
{
    return LLVMABISizeOfType(LLVMGetModuleDataLayout(LLVMGetGlobalParent(variable)),
                             LLVMGlobalGetValueType(variable));
}

static bool wins_over(LLVMValueRef symbol, LLVMValueRef rival)
{
    if (strength_of(symbol) == COMMON && strength_of(rival) == COMMON)
        return size_of_variable(symbol) > size_of_variable(rival);
    return !rival || strength_of(symbol) > strength_of(rival);
}

static LLVMValueRef user_symbol(const struct modules *modules, const char *name)
{
    LLVMValueRef best = NULL;
    for (size_t i = 0; i < modules->units.count; i++) {
        LLVMValueRef symbol = external_symbol(modules->units.items[i].module, name);
        if (symbol && wins_over(symbol, best))
            best = symbol;
    }
    return best;
}

LLVMValueRef modules_user_definition(const struct modules *modules, const char *name)
{
    LLVMValueRef symbol = user_symbol(modules, name);
    return strength_of(symbol) == DECLARED ? NULL : symbol;
}

bool modules_user_refers_to(const struct modules *modules, const char *name)
{
    for (size_t i = 0; i < modules->units.count; i++) {
        LLVMValueRef symbol = external_symbol(modules->units.items[i].module, name);
        if (symbol && LLVMGetFirstUse(symbol))
            return true;
    }
    return false;
}

/* As in glibc, the library's calls of itself stay within it, but for the allocator. */
static bool is_replaceable(const char *name)
{
    static const char *const names[] = {"malloc",        "calloc",   "realloc",       "free",
                                        "aligned_alloc", "memalign", "posix_memalign"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!strcmp(name, names[i]))
            return true;
    return false;
}

/* SV-COMP's property is that these are never called, whatever a program defines them to do. */
static bool is_error_marker(const struct modules *modules, const char *name)
{
    return modules->svcomp && (!strcmp(name, "reach_error") || !strcmp(name, "__VERIFIER_error"));
}

LLVMValueRef modules_resolve(const struct modules *modules, LLVMValueRef reference)
{
    const char *name = symbol_name(reference);
    if (is_local(reference) && !is_error_marker(modules, name))
        return reference;
    LLVMValueRef model = external_symbol(modules->models, name);
    bool prefers_model = is_error_marker(modules, name) ||
                         (symbol_is_model(modules, reference) && !is_replaceable(name));
    if (prefers_model && strength_of(model) != DECLARED)
        return model;
    LLVMValueRef user = user_symbol(modules, name);
    if (strength_of(user) > INLINE_ONLY)
        return user;
    if (strength_of(model) != DECLARED)
        return model;
    if (strength_of(reference) != DECLARED)
        return reference;
    return user ? user : reference;
}

static char *find_rival(const struct modules *modules, size_t unit, LLVMValueRef symbol)
{
    const struct unit *units = modules->units.items;
    for (size_t i = 0; i < unit && strength_of(symbol) == STRONG; i++)
        if (strength_of(external_symbol(units[i].module, symbol_name(symbol))) == STRONG)
            return format_text("'%s' is defined in both %s and %s", symbol_name(symbol),
                               units[i].name, units[unit].name);
    return NULL;
}

char *modules_find_duplicate(const struct modules *modules)
{
    static const struct {
        LLVMValueRef (*first)(LLVMModuleRef);
        LLVMValueRef (*next)(LLVMValueRef);
    } kinds[] = {{LLVMGetFirstFunction, LLVMGetNextFunction},
                 {LLVMGetFirstGlobal, LLVMGetNextGlobal},
                 {LLVMGetFirstGlobalAlias, LLVMGetNextGlobalAlias}};
    char *error = NULL;
    for (size_t i = 1; i < modules->units.count; i++)
        for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
            for (LLVMValueRef symbol = kinds[kind].first(modules->units.items[i].module);
                 symbol && !error; symbol = kinds[kind].next(symbol))
                error = find_rival(modules, i, symbol);
    return error;
}
