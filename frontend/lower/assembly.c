#include "lower/lower.h"
#include "versions.h"

#include <stdlib.h>

struct value lower_assembly(struct builder *builder, LLVMValueRef call)
{
    char *text = NULL;
    char *constraints = NULL;
    llvm_assembly_texts(LLVMGetCalledValue(call), &text, &constraints);
    builder_stop(builder, OP_MISSING, format_text("inline assembly '%s' is not supported", text));
    free(text);
    free(constraints);
    return filled(builder->code, LLVMTypeOf(call), 0);
}
