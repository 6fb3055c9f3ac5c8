/* Where a local variable in memory is alive, and whether its address can outlive it. */
#ifndef LLSTR_SCOPES_H
#define LLSTR_SCOPES_H

#include "map.h"

#include <llvm-c/Core.h>
#include <stdbool.h>

/* Start with only the function set. */
struct scopes {
    LLVMValueRef function;
    struct map ranks; /* numbers the instructions in their order */
};

struct extent {
    bool is_scoped;    /* lifetime markers open its life before every use of its address */
    bool is_unescaped; /* its address is only accessed, and only while it is alive */
};

struct extent scopes_survey(struct scopes *scopes, LLVMValueRef alloca);
void scopes_free(struct scopes *scopes);

#endif
