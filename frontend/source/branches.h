/* The branches that lead to a block. */
#ifndef LLSTR_BRANCHES_H
#define LLSTR_BRANCHES_H

#include "source/debug.h"

typedef ARRAY(LLVMValueRef) value_list;

/* The terminators that can jump to the block. The caller frees the items. */
value_list jumps_to(LLVMBasicBlockRef block);
/* NULL for a terminator that does not choose. */
LLVMValueRef condition_of(LLVMValueRef terminator);
/* Whether every way from the function's entry to `block` passes `gate`. */
bool dominates(LLVMBasicBlockRef gate, LLVMBasicBlockRef block);

/* Adds the key to a set. Returns false if it was there. */
bool visit_once(struct map *visited, const void *key);

#endif
