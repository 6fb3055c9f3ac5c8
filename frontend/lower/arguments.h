/* The arguments of a call that go through memory: structs by value, and variadic ones. */
#ifndef LLSTR_LOWER_ARGUMENTS_H
#define LLSTR_LOWER_ARGUMENTS_H

#include "lower/lower.h"

bool is_by_value(LLVMValueRef call, unsigned index);

/* Both return a new object, which the caller releases after the call. */
reg copy_by_value(struct builder *builder, LLVMValueRef call, unsigned index);
/* A variadic function takes this object as one more parameter. It starts with a va_list of the
 * arguments from `fixed` on. */
reg pack_variadic(struct builder *builder, LLVMValueRef call, unsigned fixed);

void copy_va_list(struct code *code, reg to, reg from);

#endif
