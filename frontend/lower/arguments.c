/* Clang expands va_arg for the x86-64 convention, so each argument must lie where that puts it: in
 * the saved registers while they last, and then on the stack. The registers that a call uses are
 * the last ones here, so that reading one argument too many leaves the object. */
#include "lower/arguments.h"

/* The members of a va_list, and the ends of the two kinds of saved register. */
enum { VA_OFFSETS = 0, VA_STACK = 8, VA_REGISTERS = 16, VA_LIST_SIZE = 24 };
enum { GENERAL_END = 48, VECTOR_END = 176, VECTOR_SIZE = 16 };
enum { GREATEST_ALIGNMENT = 64 };

/* Where the next argument of each class goes, and how many bytes of registers are left. */
struct cursor {
    uint64_t general, vector, stack;
    uint64_t general_left, vector_left;
};

static LLVMAttributeRef attribute_of(LLVMValueRef call, unsigned index, const char *name)
{
    return LLVMGetCallSiteEnumAttribute(call, index + 1,
                                        LLVMGetEnumAttributeKindForName(name, strlen(name)));
}

bool is_by_value(LLVMValueRef call, unsigned index)
{
    return attribute_of(call, index, "byval");
}

static LLVMTypeRef type_of_argument(LLVMValueRef call, unsigned index)
{
    return is_by_value(call, index) ? LLVMGetTypeAttributeValue(attribute_of(call, index, "byval"))
                                    : LLVMTypeOf(LLVMGetOperand(call, index));
}

static uint64_t size_of_argument(const struct builder *builder, LLVMValueRef call, unsigned index)
{
    return LLVMABISizeOfType(builder->layout, type_of_argument(call, index));
}

static unsigned alignment_of_argument(const struct builder *builder, LLVMValueRef call,
                                      unsigned index)
{
    LLVMAttributeRef stated = attribute_of(call, index, "align");
    uint64_t alignment = !is_by_value(call, index) ? size_of_argument(builder, call, index)
                         : stated                  ? LLVMGetEnumAttributeValue(stated)
                                                   : 0;
    return alignment < 8 ? 8 : (unsigned)alignment;
}

static void copy_struct(struct builder *builder, LLVMValueRef call, unsigned index, reg to)
{
    reg from = scalar_operand(builder, call, index);
    reg size = code_constant(builder->code, size_of_argument(builder, call, index));
    call_model(builder, "memcpy", (reg[]){to, from, size}, 3);
}

reg copy_by_value(struct builder *builder, LLVMValueRef call, unsigned index)
{
    reg size = code_constant(builder->code, size_of_argument(builder, call, index));
    reg copy = emit_alloca(builder->code, size, alignment_of_argument(builder, call, index));
    copy_struct(builder, call, index, copy);
    return copy;
}

static uint64_t advance(uint64_t *place, uint64_t size)
{
    *place += size;
    return *place - size;
}

static uint64_t place_argument(const struct builder *builder, LLVMValueRef call, unsigned index,
                               struct cursor *cursor)
{
    LLVMTypeRef type = type_of_argument(call, index);
    uint64_t size = (size_of_argument(builder, call, index) + 7) / 8 * 8;
    bool is_general = has_kind(type, LLVMIntegerTypeKind) || has_kind(type, LLVMPointerTypeKind);
    bool suits_registers =
        !is_by_value(call, index) && size <= VECTOR_SIZE && !has_kind(type, LLVMX86_FP80TypeKind);
    if (suits_registers && is_general && size <= cursor->general_left) {
        cursor->general_left -= size;
        return advance(&cursor->general, size);
    }
    if (suits_registers && !is_general && cursor->vector_left) {
        cursor->vector_left -= VECTOR_SIZE;
        return advance(&cursor->vector, VECTOR_SIZE);
    }
    unsigned alignment = alignment_of_argument(builder, call, index);
    cursor->stack = (cursor->stack + alignment - 1) / alignment * alignment;
    return advance(&cursor->stack, size);
}

/* Where the variadic arguments end, if they start at `cursor`. */
static struct cursor place_all(const struct builder *builder, LLVMValueRef call, unsigned fixed,
                               struct cursor cursor)
{
    for (unsigned i = fixed; i < LLVMGetNumArgOperands(call); i++)
        place_argument(builder, call, i, &cursor);
    return cursor;
}

static void store_word(struct code *code, reg address, uint64_t offset, reg word)
{
    struct value value = single(word);
    emit_store(code, (struct instruction){.imm = (int64_t)offset}, address, 64, &value);
}

static void store_argument(struct builder *builder, LLVMValueRef call, unsigned index, reg address)
{
    struct value value = operand(builder, call, index);
    if (is_by_value(call, index))
        copy_struct(builder, call, index, address);
    else if (value.count == 1) /* as a whole register, so that 0 serves as a null pointer */
        store_word(builder->code, address, 0, value.slots[0]);
    else
        store_typed(builder, (struct instruction){0}, address, type_of_argument(call, index),
                    &value);
}

reg pack_variadic(struct builder *builder, LLVMValueRef call, unsigned fixed)
{
    struct code *code = builder->code;
    struct cursor cursor = {.general_left = GENERAL_END, .vector_left = VECTOR_END - GENERAL_END};
    for (unsigned i = 0; i < fixed && i < LLVMGetNumArgOperands(call); i++)
        place_argument(builder, call, i, &cursor);
    cursor.general = cursor.vector = 0;
    struct cursor used = place_all(builder, call, fixed, cursor);
    uint64_t general = GENERAL_END - used.general;
    uint64_t vector = VECTOR_END - used.vector;
    uint64_t registers = general < VA_LIST_SIZE ? VA_LIST_SIZE - general : 0;
    cursor.general = registers + general;
    cursor.vector = registers + vector;
    cursor.stack = registers + (used.vector ? VECTOR_END : GENERAL_END);
    reg size = code_constant(code, place_all(builder, call, fixed, cursor).stack);
    reg area = emit_alloca(code, size, GREATEST_ALIGNMENT);
    store_word(code, area, VA_OFFSETS, code_constant(code, vector << 32 | general));
    store_word(code, area, VA_STACK, emit_offset(code, area, cursor.stack));
    store_word(code, area, VA_REGISTERS, emit_offset(code, area, registers));
    for (unsigned i = fixed; i < LLVMGetNumArgOperands(call); i++)
        store_argument(builder, call, i,
                       emit_offset(code, area, place_argument(builder, call, i, &cursor)));
    return area;
}

void copy_va_list(struct code *code, reg to, reg from)
{
    struct value list =
        emit_load(code, (struct instruction){.flags = ACTION_POINTER}, from, 8 * VA_LIST_SIZE);
    emit_store(code, (struct instruction){0}, to, 8 * VA_LIST_SIZE, &list);
}
