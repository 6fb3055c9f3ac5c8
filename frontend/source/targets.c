/* What an action accesses, passes or allocates. */
#include "source/expressions.h"
#include "source/spelling.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

static bool is_pointer(LLVMValueRef value)
{
    return LLVMGetTypeKind(LLVMTypeOf(value)) == LLVMPointerTypeKind;
}

static LLVMValueRef pointer_of(LLVMValueRef instruction, int argument)
{
    if (!instruction || LLVMGetNumOperands(instruction) == 0)
        return NULL;
    if (!LLVMIsACallInst(instruction)) {
        LLVMValueRef pointer = LLVMGetOperand(instruction, LLVMIsAStoreInst(instruction) ? 1 : 0);
        return is_pointer(pointer) ? pointer : NULL;
    }
    for (int i = 0; i < (int)LLVMGetNumArgOperands(instruction); i++)
        if (is_pointer(LLVMGetOperand(instruction, (unsigned)i)) &&
            (argument == FIRST_POINTER || argument == i))
            return LLVMGetOperand(instruction, (unsigned)i);
    return NULL;
}

struct expression debug_target(struct debug_info *debug, uint32_t action, int argument,
                               uint64_t size)
{
    LLVMValueRef instruction = instruction_of(debug, action);
    LLVMValueRef pointer = pointer_of(instruction, argument);
    if (!pointer)
        return (struct expression){0};
    return spell(debug, instruction, sketch_target(debug, pointer, size));
}

struct expression debug_argument(struct debug_info *debug, uint32_t call)
{
    LLVMValueRef instruction = instruction_of(debug, call);
    LLVMValueRef pointer = pointer_of(instruction, FIRST_POINTER);
    if (!pointer || !LLVMIsACallInst(instruction))
        return (struct expression){0};
    return spell(debug, instruction, sketch_value(debug, pointer));
}

struct expression debug_call(struct debug_info *debug, uint32_t call)
{
    LLVMValueRef instruction = instruction_of(debug, call);
    if (!instruction || !LLVMIsACallInst(instruction))
        return (struct expression){0};
    return spell(debug, instruction, sketch_value(debug, instruction));
}

/* A library function has no debug information, but the IR tells the size and the kind. */
const struct type *debug_result_type(struct debug_info *debug, uint32_t call)
{
    static const struct type plain[] = {
        {.kind = TYPE_SIGNED, .size = 1},  {.kind = TYPE_SIGNED, .size = 2},
        {.kind = TYPE_SIGNED, .size = 4},  {.kind = TYPE_SIGNED, .size = 8},
        {.kind = TYPE_FLOAT, .size = 4},   {.kind = TYPE_FLOAT, .size = 8},
        {.kind = TYPE_POINTER, .size = 8},
    };
    LLVMValueRef instruction = instruction_of(debug, call);
    if (!instruction || !LLVMTypeIsSized(LLVMTypeOf(instruction)) ||
        size_of_value(instruction) > sizeof(uint64_t))
        return NULL;
    const struct type *declared = result_type_of(debug, callee_of(debug, instruction));
    LLVMTypeKind form = LLVMGetTypeKind(LLVMTypeOf(instruction));
    enum type_kind kind = form == LLVMPointerTypeKind   ? TYPE_POINTER
                          : form == LLVMIntegerTypeKind ? TYPE_SIGNED
                                                        : TYPE_FLOAT;
    for (size_t i = 0; !declared && i < COUNT_OF(plain); i++)
        if (plain[i].kind == kind && plain[i].size == size_of_value(instruction))
            return &plain[i];
    return declared;
}

static size_t count_effects(const struct program *program, uint32_t action)
{
    const struct function *function = &program->functions[program->positions[action].function];
    size_t count = 0;
    for (uint32_t i = function->entry; i < function->end; i++) {
        unsigned opcode = program->actions[i].opcode;
        count += opcode == OP_CALL || opcode == OP_LOOP || (opcode >= OP_LOAD && opcode <= OP_CAS);
    }
    return count;
}

int debug_accessor_parameter(struct debug_info *debug, uint32_t action)
{
    LLVMValueRef instruction = instruction_of(debug, action);
    LLVMValueRef pointer = pointer_of(instruction, FIRST_POINTER);
    if (!pointer || !LLVMIsALoadInst(pointer = without_casts(pointer)) ||
        !LLVMIsAAllocaInst(LLVMGetOperand(pointer, 0)) ||
        count_effects(debug->program, action) != 1)
        return -1;
    LLVMValueRef stored = only_stored_value(LLVMGetOperand(pointer, 0));
    LLVMValueRef function = function_of(instruction);
    for (unsigned i = 0; i < LLVMCountParams(function); i++)
        if (LLVMGetParam(function, i) == stored)
            return (int)i;
    return -1;
}

static struct variable pointee_of(const struct type *pointer, const char *name)
{
    const struct type *type = pointer && pointer->kind == TYPE_POINTER ? pointer->element : NULL;
    return (struct variable){type && type->kind >= TYPE_STRUCT && type->name ? type->name : name,
                             type};
}

static struct variable use_of_block(struct debug_info *debug, LLVMValueRef block)
{
    struct variable found = {0};
    for (LLVMUseRef use = LLVMGetFirstUse(block); use && !found.type; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        if (LLVMIsABitCastInst(user)) {
            found = use_of_block(debug, user);
        } else if (LLVMIsAReturnInst(user)) {
            found = pointee_of(result_type_of(debug, function_of(user)), NULL);
        } else if (LLVMIsAStoreInst(user) && LLVMGetOperand(user, 0) == block) {
            LLVMValueRef place = without_casts(LLVMGetOperand(user, 1));
            struct expression holder = sketch_target(debug, place, sizeof(uint64_t));
            free(holder.text);
            found = pointee_of(holder.type, variable_of(debug, place).name);
        }
    }
    return found;
}

struct variable debug_allocation(struct debug_info *debug, uint32_t call)
{
    LLVMValueRef instruction = instruction_of(debug, call);
    return instruction ? use_of_block(debug, instruction) : (struct variable){0};
}
