/* The source's own names, types and expressions, for reports. Nothing is read until it is asked
 * for, so the compilation must outlive the last question. What is unknown is NULL. Types and names
 * live as long as the program. */
#ifndef LLSTR_DEBUG_INFO_H
#define LLSTR_DEBUG_INFO_H

#include "program.h"
#include "support.h"

enum type_kind {
    TYPE_SIGNED,
    TYPE_UNSIGNED,
    TYPE_CHARACTER,
    TYPE_BOOLEAN,
    TYPE_FLOAT,
    TYPE_ENUM,
    TYPE_POINTER,
    TYPE_THREAD,
    TYPE_OPAQUE, /* such as a mutex: its members are the library's business */
    TYPE_STRUCT,
    TYPE_UNION,
    TYPE_ARRAY,
};

/* Of a structure, a union or an enumeration. */
struct type_member {
    char *name;
    const struct type *type;
    uint64_t bit_offset;
    uint64_t bits; /* of a bit-field; else 0 */
    int64_t value; /* of an enumerator */
};

struct type {
    enum type_kind kind;
    bool is_bit_fields; /* a run of them, which is accessed as one and may include padding */
    char *name;
    uint64_t size;              /* 0 for an array of unknown length */
    const struct type *element; /* of an array, or what a pointer points to */
    ARRAY(struct type_member) members;
};

/* Steps into the member or element that holds `size` bytes at `*offset`, and appends ".name" or
 * "[index]" to the path. Returns NULL, and changes nothing, if there is none. */
const struct type *type_enter(const struct type *type, uint64_t *offset, uint64_t size,
                              char **path);

struct variable {
    const char *name;
    const struct type *type;
};

struct variable debug_global(struct debug_info *debug, uint32_t global);
/* What an ALLOCA makes. */
struct variable debug_local(struct debug_info *debug, uint32_t action);
/* What the block that a call returns is used as. */
struct variable debug_allocation(struct debug_info *debug, uint32_t call);

/* The caller frees the text. */
struct expression {
    char *text;
    const struct type *type;
};

enum { FIRST_POINTER = -1 };

/* What a memory action accesses, or what a call's argument points to. */
struct expression debug_target(struct debug_info *debug, uint32_t action, int argument,
                               uint64_t size);
/* A call's first pointer argument itself, and the call as a whole. */
struct expression debug_argument(struct debug_info *debug, uint32_t call);
struct expression debug_call(struct debug_info *debug, uint32_t call);
/* NULL for no result, or one of more than a word. */
const struct type *debug_result_type(struct debug_info *debug, uint32_t call);
/* If the action's function does nothing but access what a parameter points to: which; else -1. */
int debug_accessor_parameter(struct debug_info *debug, uint32_t action);

/* A value that decided that an action was reached, or that it failed. */
struct operand {
    struct expression expression;
    bool in_slot;
    uint32_t source; /* a slot of the frame, or else the load or call that gives it */
    bool is_certain; /* no short circuit can have skipped it */
};

typedef ARRAY(struct operand) operand_list;

/* In order of evaluation. The caller frees the items and their texts. */
operand_list debug_operands(struct debug_info *debug, uint32_t action);

/* The accesses and calls that an action's operands, or its being reached, come from. */
const uint32_t *debug_sources(struct debug_info *debug, uint32_t action, size_t *count);
/* Whether a branch may depend on the action's result. */
bool debug_decides(struct debug_info *debug, uint32_t action);

#endif
