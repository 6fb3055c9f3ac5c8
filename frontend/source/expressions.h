/* Rebuilds a source expression such as q->head->next from unoptimised IR, which works inside macros
 * and for bitcode too. What cannot be rebuilt is a '?' in the text. */
#ifndef LLSTR_EXPRESSIONS_H
#define LLSTR_EXPRESSIONS_H

#include "source/debug.h"

/* What `size` bytes at the pointer are. */
struct expression sketch_target(struct debug_info *debug, LLVMValueRef pointer, uint64_t size);
struct expression sketch_value(struct debug_info *debug, LLVMValueRef value);

LLVMValueRef without_casts(LLVMValueRef value);
/* What is stored in an alloca, if it is stored to only once and otherwise just loaded. */
LLVMValueRef only_stored_value(LLVMValueRef storage);
uint64_t size_of_value(LLVMValueRef instruction);

#endif
