#include "source/expressions.h"

#include "text.h"

#include <inttypes.h>
#include <llvm-c/Target.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 32 };

/* Some bytes into an object. With `is_indirect`, the text is a pointer to the object. */
struct path {
    char *text;
    const struct type *type;
    int64_t offset;
    bool is_indirect;
};

struct sketcher {
    struct debug_info *debug;
    unsigned depth;
};

static struct path path_to(struct sketcher *sketcher, LLVMValueRef pointer);
static struct expression value_of(struct sketcher *sketcher, LLVMValueRef value);

static LLVMOpcode opcode_of(LLVMValueRef value)
{
    return LLVMIsAConstantExpr(value) ? LLVMGetConstOpcode(value) : LLVMGetInstructionOpcode(value);
}

LLVMValueRef without_casts(LLVMValueRef value)
{
    for (;; value = LLVMGetOperand(value, 0)) {
        LLVMOpcode opcode = opcode_of(value);
        if (opcode != LLVMBitCast && opcode != LLVMSExt && opcode != LLVMZExt &&
            opcode != LLVMIntToPtr && opcode != LLVMPtrToInt)
            return value;
    }
}

LLVMValueRef only_stored_value(LLVMValueRef storage)
{
    LLVMValueRef stored = NULL;
    for (LLVMUseRef use = LLVMGetFirstUse(storage); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        if (LLVMIsAStoreInst(user) && (stored || LLVMGetOperand(user, 1) != storage))
            return NULL;
        if (LLVMIsAStoreInst(user))
            stored = LLVMGetOperand(user, 0);
    }
    return stored;
}

uint64_t size_of_value(LLVMValueRef instruction)
{
    LLVMModuleRef module = LLVMGetGlobalParent(function_of(instruction));
    return LLVMStoreSizeOfType(LLVMGetModuleDataLayout(module), LLVMTypeOf(instruction));
}

static void replace_text(struct path *path, char *text)
{
    free(path->text);
    path->text = text;
}

static void append_postfix(struct path *path, const char *postfix)
{
    bool binds_loosely = path->text[0] == '*' || path->text[0] == '&';
    replace_text(path, format_text(binds_loosely ? "(%s)%s" : "%s%s", path->text, postfix));
}

/* Appends ".name..." or "[index]..." to the object. */
static void select_part(struct path *path, const char *selector)
{
    if (!selector)
        return;
    if (path->is_indirect && selector[0] != '.')
        replace_text(path, format_text("*%s", path->text));
    bool is_arrow = path->is_indirect && selector[0] == '.';
    char *postfix = format_text("%s%s", is_arrow ? "->" : "", selector + is_arrow);
    append_postfix(path, postfix);
    free(postfix);
    path->is_indirect = false;
}

static void lose_track(struct path *path)
{
    free(path->text);
    *path = (struct path){.text = text_copy("?")};
}

static void index_pointer(struct path *path, const char *index)
{
    char *postfix = format_text("[%s]", index);
    append_postfix(path, postfix);
    free(postfix);
    path->is_indirect = false;
}

/* Goes into the parts that hold `size` bytes, but stops at an array with that stride. */
static void descend(struct path *path, uint64_t size, uint64_t stride)
{
    int64_t whole = path->type ? (int64_t)path->type->size : 0;
    if (path->is_indirect && whole > 0 && path->type->kind != TYPE_STRUCT &&
        path->offset % whole == 0 && path->offset != 0) {
        char *index = format_text("%" PRId64, path->offset / whole);
        index_pointer(path, index);
        free(index);
        path->offset = 0;
    }
    while (path->type && path->offset >= 0 &&
           !(path->type->kind == TYPE_ARRAY && path->type->element->size == stride)) {
        char *selector = NULL;
        uint64_t offset = (uint64_t)path->offset;
        const struct type *part = type_enter(path->type, &offset, size, &selector);
        if (!part)
            return;
        select_part(path, selector);
        free(selector);
        path->type = part;
        path->offset = (int64_t)offset;
    }
}

static void apply_index(struct sketcher *sketcher, struct path *path, LLVMValueRef index,
                        uint64_t stride, bool is_first)
{
    bool steps_pointer = is_first && path->is_indirect && path->offset == 0 && path->type &&
                         path->type->size == stride;
    bool is_constant = LLVMIsAConstantInt(index);
    if (is_constant && (!steps_pointer || LLVMIsNull(index))) {
        path->offset =
            (int64_t)((uint64_t)path->offset + (uint64_t)LLVMConstIntGetSExtValue(index) * stride);
        return;
    }
    char *text = value_of(sketcher, index).text;
    if (!steps_pointer)
        descend(path, 1, stride);
    if (steps_pointer) {
        index_pointer(path, text);
    } else if (path->type && path->type->kind == TYPE_ARRAY && path->offset == 0) {
        char *selector = format_text("[%s]", text);
        select_part(path, selector);
        free(selector);
        path->type = path->type->element;
    } else {
        lose_track(path);
        index_pointer(path, text);
    }
    free(text);
}

/* Whether the object has a structure of that size at the offset: it has not after a cast. */
static bool has_structure(const struct path *path, uint64_t size)
{
    uint64_t offset = (uint64_t)path->offset;
    char *selector = NULL;
    const struct type *type = path->type;
    while (type && !(offset == 0 && type->size == size && type->kind >= TYPE_OPAQUE))
        type = type_enter(type, &offset, size, &selector);
    free(selector);
    return type != NULL;
}

static LLVMTargetDataRef layout_of(const struct sketcher *sketcher)
{
    return LLVMGetModuleDataLayout(sketcher->debug->origins.units[0].module);
}

static struct path path_of_element(struct sketcher *sketcher, LLVMValueRef element)
{
    struct path path = path_to(sketcher, LLVMGetOperand(element, 0));
    LLVMTargetDataRef layout = layout_of(sketcher);
    LLVMTypeRef type = LLVMGetGEPSourceElementType(element);
    for (int i = 1; i < LLVMGetNumOperands(element); i++) {
        LLVMValueRef index = LLVMGetOperand(element, (unsigned)i);
        if (i == 1 || LLVMGetTypeKind(type) != LLVMStructTypeKind) {
            type = i == 1 ? type : LLVMGetElementType(type);
            apply_index(sketcher, &path, index, LLVMABISizeOfType(layout, type), i == 1);
            continue;
        }
        unsigned field = LLVMIsAConstantInt(index) ? (unsigned)LLVMConstIntGetZExtValue(index) : 0;
        if (has_structure(&path, LLVMABISizeOfType(layout, type))) {
            path.offset += (int64_t)LLVMOffsetOfElement(layout, type, field);
        } else {
            /* Clang names the instruction after the field. */
            lose_track(&path);
            text_append(&path.text, ".%s", LLVMGetValueName2(element, &(size_t){0}));
        }
        type = LLVMStructGetTypeAtIndex(type, field);
    }
    return path;
}

static bool is_thread_local_address(LLVMValueRef value)
{
    static const char name[] = "llvm.threadlocal.address";
    return LLVMIsACallInst(value) &&
           !strncmp(LLVMGetValueName2(LLVMGetCalledValue(value), &(size_t){0}), name, strlen(name));
}

static struct path path_to(struct sketcher *sketcher, LLVMValueRef pointer)
{
    pointer = without_casts(pointer);
    if (is_thread_local_address(pointer))
        pointer = LLVMGetOperand(pointer, 0);
    if (LLVMIsAAllocaInst(pointer) || LLVMIsAGlobalVariable(pointer) || LLVMIsAArgument(pointer)) {
        struct variable variable = variable_of(sketcher->debug, pointer);
        if (!variable.name && LLVMIsAGlobalVariable(pointer) && !strchr(symbol_name(pointer), '.'))
            variable.name = symbol_name(pointer);
        return (struct path){.text = text_copy(variable.name ? variable.name : "?"),
                             .type = variable.type};
    }
    if (opcode_of(pointer) == LLVMGetElementPtr && sketcher->depth < MAX_DEPTH) {
        sketcher->depth++;
        struct path path = path_of_element(sketcher, pointer);
        sketcher->depth--;
        return path;
    }
    struct expression value = value_of(sketcher, pointer);
    bool is_pointer = value.type && value.type->kind == TYPE_POINTER;
    return (struct path){value.text, is_pointer ? value.type->element : NULL, 0, true};
}

static struct expression target_of(struct sketcher *sketcher, LLVMValueRef pointer, uint64_t size)
{
    struct path path = path_to(sketcher, pointer);
    descend(&path, size, UINT64_MAX);
    bool is_whole =
        path.type && path.offset == 0 &&
        (path.type->size == size || path.type->kind == TYPE_OPAQUE || path.type->is_bit_fields);
    if (!is_whole && (path.offset != 0 || path.type))
        lose_track(&path);
    if (path.is_indirect)
        replace_text(&path, format_text("*%s", path.text));
    return (struct expression){path.text, path.type};
}

static struct expression call_of(struct sketcher *sketcher, LLVMValueRef call)
{
    LLVMValueRef called = LLVMGetCalledValue(call);
    return (struct expression){
        format_text("%s(%s)",
                    LLVMIsAFunction(called) ? LLVMGetValueName2(called, &(size_t){0}) : "?",
                    LLVMGetNumArgOperands(call) ? "?" : ""),
        result_type_of(sketcher->debug, callee_of(sketcher->debug, call))};
}

static struct expression value_of(struct sketcher *sketcher, LLVMValueRef value)
{
    value = without_casts(value);
    if (LLVMIsAConstantInt(value) && LLVMGetIntTypeWidth(LLVMTypeOf(value)) <= 64)
        return (struct expression){format_text("%lld", LLVMConstIntGetSExtValue(value)), NULL};
    if (LLVMIsACallInst(value))
        return call_of(sketcher, value);
    if (!LLVMIsALoadInst(value) || sketcher->depth >= MAX_DEPTH)
        return (struct expression){text_copy("?"), NULL};
    LLVMValueRef from = without_casts(LLVMGetOperand(value, 0));
    bool is_temporary = LLVMIsAAllocaInst(from) && !variable_of(sketcher->debug, from).name;
    LLVMValueRef stored = is_temporary ? only_stored_value(from) : NULL;
    sketcher->depth++;
    struct expression expression =
        stored ? value_of(sketcher, stored) : target_of(sketcher, from, size_of_value(value));
    sketcher->depth--;
    return expression;
}

struct expression sketch_target(struct debug_info *debug, LLVMValueRef pointer, uint64_t size)
{
    return target_of(&(struct sketcher){debug, 0}, pointer, size);
}

struct expression sketch_value(struct debug_info *debug, LLVMValueRef value)
{
    return value_of(&(struct sketcher){debug, 0}, value);
}
