/* Global variables: their addresses and first contents. */
#include "lower/lower.h"
#include "versions.h"

#include <stdlib.h>

static uint64_t size_of_global(LLVMValueRef variable)
{
    LLVMTypeRef type = LLVMGlobalGetValueType(variable);
    LLVMTargetDataRef layout = LLVMGetModuleDataLayout(LLVMGetGlobalParent(variable));
    return LLVMTypeIsSized(type) ? LLVMABISizeOfType(layout, type) : 0;
}

uint32_t lowering_global(struct lowering *lowering, LLVMValueRef variable)
{
    uint32_t index = map_get(&lowering->indices, key_of(variable));
    if (index != NOT_MAPPED)
        return index;
    index = (uint32_t)lowering->globals.count;
    map_put(&lowering->indices, key_of(variable), index);
    struct global global = {
        .name = format_text("%s", symbol_name(variable)),
        .address = address_make(ARENA_GLOBALS, 0, index), /* until the globals are placed */
        .size = size_of_global(variable),
        .is_constant = LLVMIsGlobalConstant(variable),
        .is_thread_local = LLVMIsThreadLocal(variable),
        .is_model = symbol_is_model(lowering->modules, variable),
        .is_undefined = LLVMIsDeclaration(variable),
    };
    if (global.size > MAX_OBJECT_SIZE && global.is_undefined)
        global.size = 0;
    if (global.size > MAX_OBJECT_SIZE)
        lowering_fail(lowering, format_text("the variable '%s' has %llu bytes; the limit for one "
                                            "object is %llu",
                                            global.name, (unsigned long long)global.size,
                                            (unsigned long long)MAX_OBJECT_SIZE));
    ARRAY_PUSH(lowering->globals, (struct global_symbol){variable, global});
    lowering->has_learned = true;
    return index;
}

static void place(struct lowering *lowering, struct global_symbol *symbol, uint32_t *taken)
{
    unsigned size_class = class_of_size(symbol->global.size);
    while (size_class + 1 < SIZE_CLASSES &&
           UINT64_C(1) << class_shift(size_class) < LLVMGetAlignment(symbol->value))
        size_class++;
    if (taken[size_class] == class_slots(size_class))
        lowering_fail(lowering, format_text("the program has more than %u global variables about "
                                            "as large as '%s', which is the limit",
                                            class_slots(size_class), symbol->global.name));
    else
        symbol->global.address = address_make(ARENA_GLOBALS, size_class, taken[size_class]++);
}

static bool is_writable(const struct global *global)
{
    return !global->is_constant && !global->is_thread_local && !global->is_undefined;
}

void place_globals(struct lowering *lowering)
{
    uint32_t taken[SIZE_CLASSES] = {0};
    for (int writable = 1; writable >= 0; writable--)
        for (size_t i = 0; i < lowering->globals.count; i++)
            if (is_writable(&lowering->globals.items[i].global) == writable)
                place(lowering, &lowering->globals.items[i], taken);
}

static void write_scalar(struct builder *builder, LLVMValueRef constant, uint8_t *image)
{
    struct value value = value_of(builder, constant);
    size_t size = LLVMStoreSizeOfType(builder->layout, LLVMTypeOf(constant));
    for (size_t i = 0; i < value.count; i++) {
        builder->met_unsupported |= !is_constant(value.slots[i]);
        if (builder->met_unsupported)
            return;
        uint64_t word = constant_value(builder->code, value.slots[i]);
        memcpy(image + 8 * i, &word, size - 8 * i < 8 ? size - 8 * i : 8);
    }
}

static void write_constant(struct builder *builder, LLVMValueRef constant, uint8_t *image)
{
    LLVMTypeRef type = LLVMTypeOf(constant);
    if (LLVMIsNull(constant) || LLVMIsUndef(constant))
        return;
    if (!is_aggregate(type)) {
        write_scalar(builder, constant, image);
        return;
    }
    bool is_data = LLVMIsAConstantDataSequential(constant);
    if (is_data && LLVMIsConstantString(constant)) {
        size_t length = 0;
        const char *bytes = LLVMGetAsString(constant, &length);
        memcpy(image, bytes, length);
        return;
    }
    for (unsigned i = 0; i < member_count(type); i++)
        write_constant(builder,
                       is_data ? llvm_data_element(constant, i) : LLVMGetOperand(constant, i),
                       image + member_offset(builder->layout, type, i));
}

void lower_initialiser(struct lowering *lowering, uint32_t global)
{
    struct global_symbol symbol = lowering->globals.items[global];
    if (symbol.global.is_undefined || lowering->error ||
        LLVMIsNull(LLVMGetInitializer(symbol.value)))
        return;
    /* Constant expressions are lowered as instructions are, and must fold. */
    struct code scratch = {0};
    struct builder builder;
    builder_start(&builder, lowering, &scratch, LLVMGetGlobalParent(symbol.value));
    uint8_t *image = allocate(symbol.global.size, 1);
    write_constant(&builder, LLVMGetInitializer(symbol.value), image);
    if (builder.met_unsupported)
        lowering_fail(lowering,
                      format_text("cannot compute the first value of '%s'", symbol.global.name));
    builder_free(&builder);
    code_free(&scratch);
    free(symbol.global.image);
    lowering->globals.items[global].global.image = image;
}
