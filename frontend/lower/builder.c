#include "lower/lower.h"

#include <stdlib.h>

enum { MAX_QUOTED = 200 };

void builder_start(struct builder *builder, struct lowering *lowering, struct code *code,
                   LLVMModuleRef module)
{
    *builder = (struct builder){
        .lowering = lowering,
        .code = code,
        .module = module,
        .layout = LLVMGetModuleDataLayout(module),
    };
    code->is_model = module == lowering->modules->models;
    code->current = code_block(code);
    code_regs(code, 0);
}

void builder_free(struct builder *builder)
{
    map_free(&builder->values);
    map_free(&builder->blocks);
    map_free(&builder->local_indices);
    free(builder->value_slots.items);
    free(builder->discovered.items);
    free(builder->locals.items);
}

uint32_t builder_block(struct builder *builder, LLVMBasicBlockRef block)
{
    uint32_t index = map_get(&builder->blocks, key_of(block));
    if (index == NOT_MAPPED) {
        index = code_block(builder->code);
        map_put(&builder->blocks, key_of(block), index);
        ARRAY_PUSH(builder->discovered, (struct discovery){block, builder->code->position});
    }
    return index;
}

void builder_stop(struct builder *builder, enum opcode opcode, char *text)
{
    struct instruction stop = {.opcode = opcode, .imm = lowering_text(builder->lowering, text)};
    code_append(builder->code, stop, NULL, 0);
    builder->code->current = code_block(builder->code);
    builder->met_unsupported |= opcode == OP_MISSING;
}

struct value builder_refuse(struct builder *builder, LLVMValueRef culprit)
{
    char *printed = LLVMPrintValueToString(culprit);
    const char *start = printed + strspn(printed, " ");
    const char *end = strstr(start, ", !");
    int length = (int)(end ? (size_t)(end - start) : strlen(start));
    builder_stop(builder, OP_MISSING,
                 format_text("the LLVM construct '%.*s' is not supported",
                             length < MAX_QUOTED ? length : MAX_QUOTED, start));
    LLVMDisposeMessage(printed);
    LLVMTypeRef type = LLVMTypeOf(culprit);
    return type_slots(type) <= MAX_VALUE_SLOTS ? filled(builder->code, type, 0) : NO_VALUE;
}
