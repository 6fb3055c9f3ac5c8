/* The LLVM modules of a compilation: one for each of the user's files, and one for the models.
 * They are never merged. Symbols are resolved on demand instead, so that the modules can be lowered
 * any number of times, and a model costs nothing until it is used. */
#ifndef LLSTR_MODULES_H
#define LLSTR_MODULES_H

#include "frontend.h"

#include <llvm-c/Core.h>

/* One of the user's files. It owns its members. */
struct unit {
    char *name;          /* as the user wrote it */
    char *path;          /* as Clang was given it, and so as debug information has it */
    text_list arguments; /* Clang's flags for a C file, less the path; none for IR */
    LLVMModuleRef module;
};

struct modules {
    LLVMContextRef context;
    ARRAY(struct unit) units;
    LLVMModuleRef models;
    LLVMPassManagerRef loader;
    char *diagnostic; /* LLVM's first complaint */
    bool svcomp, has_range;
    int64_t range_low, range_high;
};

struct modules *modules_new(void);
void modules_free(struct modules *modules);

/* These return an error for the caller to free, or NULL. */
char *modules_read_models(struct modules *modules);
char *modules_read_unit(struct modules *modules, struct unit *unit, const char *bitcode,
                        size_t size);
char *modules_find_duplicate(const struct modules *modules);

/* The name without LLVM's mark for one that the source gave in assembly. */
const char *symbol_name(LLVMValueRef symbol);
bool symbol_is_model(const struct modules *modules, LLVMValueRef symbol);
/* What a reference means: a definition, or else the first of the symbol's declarations. */
LLVMValueRef modules_resolve(const struct modules *modules, LLVMValueRef reference);
/* The user's definition of an external symbol, or NULL. */
LLVMValueRef modules_user_definition(const struct modules *modules, const char *name);
bool modules_user_refers_to(const struct modules *modules, const char *name);
/* Reads the body of a function, if that has been put off. */
void modules_load_body(const struct modules *modules, LLVMValueRef function);

#endif
