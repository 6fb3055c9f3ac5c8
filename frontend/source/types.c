/* Types, from debug information. Qualifiers and typedefs are looked through. */
#include "source/debug.h"

#include "text.h"
#include "versions.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <llvm-c/DebugInfo.h>
#include <stdlib.h>
#include <string.h>

/* DWARF's tags. */
enum { TAG_ARRAY = 1, TAG_ENUMERATION = 4, TAG_POINTER = 0xf, TAG_UNION = 0x17 };
/* A type's file, scope and name come first. What follows moves between versions of LLVM. */
enum { FIRST_PART = 3, SUBPROGRAM_TYPE = 4 };

static LLVMMetadataKind kind_of(LLVMValueRef node)
{
    return LLVMGetMetadataKind(LLVMValueAsMetadata(node));
}

static bool is_type(LLVMValueRef node)
{
    LLVMMetadataKind kind = kind_of(node);
    return kind == LLVMDIBasicTypeMetadataKind || kind == LLVMDIDerivedTypeMetadataKind ||
           kind == LLVMDICompositeTypeMetadataKind;
}

static bool is_list(LLVMValueRef node)
{
    return kind_of(node) == LLVMMDTupleMetadataKind;
}

static LLVMValueRef part_of(LLVMValueRef node, bool (*matches)(LLVMValueRef))
{
    for (unsigned i = FIRST_PART; node && i < LLVMGetMDNodeNumOperands(node); i++)
        if (node_operand(node, i) && matches(node_operand(node, i)))
            return node_operand(node, i);
    return NULL;
}

static char *name_of(LLVMValueRef node)
{
    size_t length = 0;
    const char *name = LLVMDITypeGetName(LLVMValueAsMetadata(node), &length);
    return length ? format_text("%.*s", (int)length, name) : NULL;
}

static struct type *new_type(struct debug_info *debug, LLVMValueRef node, enum type_kind kind)
{
    struct type *type = allocate(1, sizeof *type);
    type->kind = kind;
    if (node) {
        type->name = name_of(node);
        type->size = LLVMDITypeGetSizeInBits(LLVMValueAsMetadata(node)) / 8;
        map_put(&debug->type_indices, key_of(node), (uint32_t)debug->types.count);
    }
    ARRAY_PUSH(debug->types, type);
    return type;
}

struct named_kind {
    const char *pattern;
    enum type_kind kind;
};

static enum type_kind kind_by_name(const char *name, const struct named_kind *table)
{
    while (table->pattern && !(name && fnmatch(table->pattern, name, 0) == 0))
        table++;
    return table->kind;
}

static const struct type *read_basic(struct debug_info *debug, LLVMValueRef node)
{
    static const struct named_kind kinds[] = {
        {"_Bool", TYPE_BOOLEAN}, {"bool", TYPE_BOOLEAN},        {"char", TYPE_CHARACTER},
        {"float", TYPE_FLOAT},   {"*double", TYPE_FLOAT},       {"complex*", TYPE_OPAQUE},
        {"*loat*", TYPE_OPAQUE}, {"*unsigned*", TYPE_UNSIGNED}, {NULL, TYPE_SIGNED},
    };
    struct type *type = new_type(debug, node, TYPE_SIGNED);
    type->kind = kind_by_name(type->name, kinds);
    return type;
}

static const struct type *read_derived(struct debug_info *debug, LLVMValueRef node)
{
    static const struct named_kind kinds[] = {
        {"pthread_t", TYPE_THREAD},   {"thrd_t", TYPE_THREAD},    {"pthread_key_t", TYPE_UNSIGNED},
        {"pthread_*_t", TYPE_OPAQUE}, {"sem_t", TYPE_OPAQUE},     {"mtx_t", TYPE_OPAQUE},
        {"cnd_t", TYPE_OPAQUE},       {"once_flag", TYPE_OPAQUE}, {NULL, TYPE_STRUCT},
    };
    if (llvm_debug_tag(node) == TAG_POINTER) {
        struct type *pointer = new_type(debug, node, TYPE_POINTER);
        pointer->size = sizeof(uint64_t);
        pointer->element = type_of_node(debug, part_of(node, is_type));
        return pointer;
    }
    struct type *base = (struct type *)type_of_node(debug, part_of(node, is_type));
    char *name = name_of(node);
    enum type_kind kind = kind_by_name(name, kinds);
    if (base && !base->name && base->kind == TYPE_STRUCT)
        base->name = text_copy(name);
    free(name);
    if (!base || kind == TYPE_STRUCT)
        return base;
    struct type *special = new_type(debug, node, kind);
    special->size = base->size;
    return special;
}

static const struct type *read_array(struct debug_info *debug, LLVMValueRef node)
{
    const struct type *element = type_of_node(debug, part_of(node, is_type));
    LLVMValueRef ranges = part_of(node, is_list);
    for (unsigned i = ranges ? LLVMGetMDNodeNumOperands(ranges) : 0; element && i-- > 0;) {
        LLVMValueRef bound = node_operand(node_operand(ranges, i), 0);
        int64_t count = bound && LLVMIsAConstantInt(bound) ? LLVMConstIntGetSExtValue(bound) : 0;
        struct type *array = new_type(debug, i == 0 ? node : NULL, TYPE_ARRAY);
        array->element = element;
        array->size = count > 0 ? (uint64_t)count * element->size : 0;
        element = array;
    }
    return element;
}

/* The C interface has no getter for an enumerator's value. */
static void add_enumerator(struct type *type, LLVMValueRef node)
{
    char *printed = LLVMPrintValueToString(node);
    const char *value = strstr(printed, "value: ");
    LLVMValueRef name = node_operand(node, 0);
    if (value && name)
        ARRAY_PUSH(type->members,
                   (struct type_member){.name = text_copy(LLVMGetMDString(name, &(unsigned){0})),
                                        .value = (int64_t)strtoull(strchr(value, ' '), NULL, 10)});
    LLVMDisposeMessage(printed);
}

/* Bit-fields are accessed together, so each run of them is a nameless structure of its own. */
static void add_bit_field(struct debug_info *debug, struct type *type, struct type_member field)
{
    size_t count = type->members.count;
    if (count == 0 || !type->members.items[count - 1].type->is_bit_fields) {
        type->members.items =
            grow(type->members.items, &type->members.capacity, count + 1, sizeof field);
        struct type *fresh = new_type(debug, NULL, TYPE_STRUCT);
        fresh->is_bit_fields = true;
        type->members.items[type->members.count++] =
            (struct type_member){.type = fresh, .bit_offset = field.bit_offset / 8 * 8};
    }
    const struct type_member *last = &type->members.items[type->members.count - 1];
    struct type *run = (struct type *)last->type;
    field.bit_offset -= last->bit_offset;
    ARRAY_PUSH(run->members, field);
    while (8 * run->size < field.bit_offset + field.bits && run->size < type->size)
        run->size = run->size ? 2 * run->size : 1;
}

static void add_field(struct debug_info *debug, struct type *type, LLVMValueRef node)
{
    LLVMMetadataRef metadata = LLVMValueAsMetadata(node);
    struct type_member field = {.type = type_of_node(debug, part_of(node, is_type)),
                                .bit_offset = LLVMDITypeGetOffsetInBits(metadata)};
    if (!field.type)
        return;
    field.name = name_of(node);
    if (LLVMDITypeGetFlags(metadata) & LLVMDIFlagBitField)
        field.bits = LLVMDITypeGetSizeInBits(metadata);
    if (field.bits)
        add_bit_field(debug, type, field);
    else
        ARRAY_PUSH(type->members, field);
}

static const struct type *read_composite(struct debug_info *debug, LLVMValueRef node)
{
    unsigned tag = llvm_debug_tag(node);
    if (tag == TAG_ARRAY)
        return read_array(debug, node);
    struct type *type = new_type(debug, node,
                                 tag == TAG_ENUMERATION ? TYPE_ENUM
                                 : tag == TAG_UNION     ? TYPE_UNION
                                                        : TYPE_STRUCT);
    LLVMValueRef members = part_of(node, is_list);
    for (unsigned i = 0; members && i < LLVMGetMDNodeNumOperands(members); i++) {
        LLVMValueRef member = node_operand(members, i);
        if (member && kind_of(member) == LLVMDIEnumeratorMetadataKind)
            add_enumerator(type, member);
        else if (member && kind_of(member) == LLVMDIDerivedTypeMetadataKind)
            add_field(debug, type, member);
    }
    return type;
}

const struct type *type_of_node(struct debug_info *debug, LLVMValueRef node)
{
    /* Foreign bitcode may have a typedef of itself. */
    enum { MAX_NESTING = 2000 };
    if (!node || !is_type(node))
        return NULL;
    uint32_t index = map_get(&debug->type_indices, key_of(node));
    if (index != NOT_MAPPED)
        return debug->types.items[index];
    if (debug->nesting == MAX_NESTING)
        return NULL;
    debug->nesting++;
    const struct type *type = kind_of(node) == LLVMDIBasicTypeMetadataKind ? read_basic(debug, node)
                              : kind_of(node) == LLVMDIDerivedTypeMetadataKind
                                  ? read_derived(debug, node)
                                  : read_composite(debug, node);
    debug->nesting--;
    return type;
}

const struct type *result_type_of(struct debug_info *debug, LLVMValueRef function)
{
    LLVMMetadataRef subprogram = function ? LLVMGetSubprogram(function) : NULL;
    if (!subprogram)
        return NULL;
    LLVMValueRef node = LLVMMetadataAsValue(LLVMGetTypeContext(LLVMTypeOf(function)), subprogram);
    LLVMValueRef signature = part_of(node_operand(node, SUBPROGRAM_TYPE), is_list);
    return type_of_node(debug, node_operand(signature, 0));
}

void types_free(struct debug_info *debug)
{
    for (size_t i = 0; i < debug->types.count; i++) {
        struct type *type = debug->types.items[i];
        for (size_t j = 0; j < type->members.count; j++)
            free(type->members.items[j].name);
        free(type->members.items);
        free(type->name);
        free(type);
    }
    free((void *)debug->types.items);
    map_free(&debug->type_indices);
}

static bool holds(const struct type_member *member, uint64_t offset, uint64_t size)
{
    uint64_t start = member->bit_offset / 8;
    bool is_open = member->type->kind == TYPE_ARRAY && member->type->size == 0;
    bool is_padded = member->type->is_bit_fields && offset == start;
    return !member->bits && offset >= start &&
           (is_open || is_padded || offset + size <= start + member->type->size);
}

/* Among a union's members, one of just that size is the likeliest. */
static const struct type_member *member_at(const struct type *type, uint64_t offset, uint64_t size)
{
    const struct type_member *found = NULL;
    for (size_t i = 0; i < type->members.count; i++) {
        const struct type_member *member = &type->members.items[i];
        if (!holds(member, offset, size))
            continue;
        if (member->type->size == size && member->type->kind < TYPE_STRUCT)
            return member;
        if (!found || (found->type->kind < TYPE_STRUCT && member->type->kind >= TYPE_STRUCT))
            found = member;
    }
    return found;
}

const struct type *type_enter(const struct type *type, uint64_t *offset, uint64_t size, char **path)
{
    if (!type || type->kind < TYPE_STRUCT)
        return NULL;
    if (type->kind == TYPE_ARRAY) {
        uint64_t stride = type->element->size;
        if (stride == 0 || *offset % stride + size > stride)
            return NULL;
        text_append(path, "[%" PRIu64 "]", *offset / stride);
        *offset %= stride;
        return type->element;
    }
    const struct type_member *member = member_at(type, *offset, size);
    if (!member)
        return NULL;
    if (member->name)
        text_append(path, ".%s", member->name);
    *offset -= member->bit_offset / 8;
    return member->type;
}
