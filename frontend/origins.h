/* What each part of a program was made from, so that reports can name it. The LLVM values are
 * those of the compilation's modules, which lowering never changes. */
#ifndef LLSTR_ORIGINS_H
#define LLSTR_ORIGINS_H

#include "link/modules.h"

#define NO_ORIGIN UINT32_MAX

struct local_origin {
    LLVMValueRef alloca;
    uint32_t function;
    uint32_t action; /* an ALLOCA that makes it, or NO_ORIGIN */
    uint32_t slot;   /* where it is kept instead if it has at most 64 bits, or NO_ORIGIN */
};

/* The arrays are owned; the modules and units are borrowed from the compilation. */
struct origins {
    LLVMValueRef *functions;    /* one for each function; NULL for one that the front-end made */
    LLVMValueRef *globals;      /* one for each global */
    LLVMValueRef *instructions; /* one for each action; may be NULL */
    struct local_origin *locals;
    size_t local_count;
    const struct unit *units; /* the user's files */
    size_t unit_count;
};

void origins_free(struct origins *origins);

#endif
