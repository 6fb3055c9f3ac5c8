/* Lowering: from LLVM's modules to a program. This header is shared by the files of this folder. */
#ifndef LLSTR_LOWER_H
#define LLSTR_LOWER_H

#include "code/code.h"
#include "computations.h"
#include "origins.h"
#include "texts.h"

#include <llvm-c/Target.h>

/* ---- The program (program.c, symbols.c, globals.c, start.c) ---- */

struct global_symbol {
    LLVMValueRef value;
    struct global global;
};

/* A local variable, and the register that holds it or its address. */
struct local_symbol {
    struct local_origin origin;
    reg named;
};

struct lowering {
    const struct modules *modules;
    LLVMValueRef entry;
    /* What the entry reaches, in the order of discovery. */
    ARRAY(LLVMValueRef) functions;
    ARRAY(struct code) codes;
    ARRAY(struct global_symbol) globals;
    ARRAY(struct local_symbol) locals;
    text_list texts, files;
    struct map resolved;   /* from a reference to its definition's index in `definitions` */
    struct map indices;    /* from a definition to its index among functions or globals */
    struct map labels;     /* from a block whose address is taken to its number */
    struct map file_names; /* from a name that LLVM holds to its index among files */
    /* The functions whose address is taken: 1 if the user's code may call it, else 0. */
    struct map pointed_to;
    ARRAY(LLVMValueRef) definitions;
    bool has_learned; /* something that the code made so far could not take into account */
    bool uses_weak_orders;
    char *error;
};

/* Follows casts, aliases and the linker's rules. */
LLVMValueRef lowering_resolve(struct lowering *lowering, LLVMValueRef reference);
/* These take a resolved symbol, and add it to the program if it is new. */
uint32_t lowering_function(struct lowering *lowering, LLVMValueRef function);
uint32_t lowering_global(struct lowering *lowering, LLVMValueRef variable);
uint64_t lowering_label(struct lowering *lowering, LLVMBasicBlockRef block);
/* Both take over the text. Only the first failure is kept. */
uint32_t lowering_text(struct lowering *lowering, char *text);
void lowering_fail(struct lowering *lowering, char *error);
uint32_t lowering_file(struct lowering *lowering, LLVMModuleRef module, LLVMValueRef located);

/* Gives every known global its address. */
void place_globals(struct lowering *lowering);
void lower_initialiser(struct lowering *lowering, uint32_t global);

/* ---- One function (function.c) ---- */

/* An integer, a pointer, a float or a vector fills its slots bit by bit, lowest first. Each member
 * of a struct or an array starts a new slot. */
struct value {
    uint32_t count;
    reg slots[MAX_VALUE_SLOTS];
};

/* A variable of the entry block. */
struct local {
    LLVMValueRef alloca;
    uint32_t origin;
    struct value value; /* its contents if it is promoted, else its address */
    unsigned bits;      /* of a promoted one */
    bool is_promoted;
    bool holds_pointers; /* a promoted one is stored to as a pointer */
    bool is_scoped;      /* lives from its lifetime.start, not from the function's entry */
    bool is_unescaped;
};

/* A block, and the position of the first jump to it. */
struct discovery {
    LLVMBasicBlockRef block;
    struct position from;
};

struct builder {
    struct lowering *lowering;
    struct code *code;
    LLVMModuleRef module;
    LLVMTargetDataRef layout;
    LLVMValueRef function;
    struct map values; /* to the start of the value's slots in `value_slots` */
    index_list value_slots;
    struct map blocks; /* to the code's block */
    ARRAY(struct discovery) discovered;
    struct map local_indices;
    ARRAY(struct local) locals;
    reg variadic_area;
    bool is_atomic;
    bool met_unsupported;
};

void builder_start(struct builder *builder, struct lowering *lowering, struct code *code,
                   LLVMModuleRef module);
void builder_free(struct builder *builder);
/* The block that stands for LLVM's; it is lowered in its turn. */
uint32_t builder_block(struct builder *builder, LLVMBasicBlockRef block);
/* Ends the block with a TRAP or a MISSING, and goes on in one that nothing reaches. The text is
 * taken over. */
void builder_stop(struct builder *builder, enum opcode opcode, char *text);
/* Stops at an instruction or a constant that llstr cannot run, and returns a stand-in result. */
struct value builder_refuse(struct builder *builder, LLVMValueRef culprit);
/* Fills in an empty code. */
void lower_function(struct lowering *lowering, uint32_t index, struct code *code);
/* An instruction or a constant expression that is no terminator. */
struct value lower_operation(struct builder *builder, LLVMValueRef operation, LLVMOpcode opcode);

/* ---- Values (values.c, constants.c) ---- */

static inline bool has_kind(LLVMTypeRef type, LLVMTypeKind kind)
{
    return LLVMGetTypeKind(type) == kind;
}

static inline bool is_pointer(LLVMValueRef value)
{
    return has_kind(LLVMTypeOf(value), LLVMPointerTypeKind);
}

static inline struct value single(reg r)
{
    struct value value;
    value.count = 1;
    value.slots[0] = r;
    return value;
}

#define NO_VALUE ((struct value){0})

bool is_aggregate(LLVMTypeRef type);
/* 0 for an aggregate, and for a type that registers cannot hold. */
unsigned type_bits(LLVMTypeRef type);
/* More than MAX_VALUE_SLOTS for a type that registers cannot hold. */
uint32_t type_slots(LLVMTypeRef type);
unsigned member_count(LLVMTypeRef aggregate);
LLVMTypeRef member_type(LLVMTypeRef aggregate, unsigned index);
uint64_t member_offset(LLVMTargetDataRef layout, LLVMTypeRef aggregate, unsigned index);
/* A vector's elements; any other type counts as its own single lane. */
unsigned lane_count(LLVMTypeRef type);
LLVMTypeRef lane_type(LLVMTypeRef type);

/* Looks through casts from one pointer type to another. */
LLVMValueRef strip_casts(LLVMValueRef value);
struct value value_of(struct builder *builder, LLVMValueRef value);
struct value operand(struct builder *builder, LLVMValueRef user, unsigned index);
reg scalar_operand(struct builder *builder, LLVMValueRef user, unsigned index);
void bind_value(struct builder *builder, LLVMValueRef name, const struct value *value);
struct value lower_constant(struct builder *builder, LLVMValueRef constant);
/* The address of a resolved symbol that the code may pass on. */
reg symbol_address(struct builder *builder, LLVMValueRef symbol, bool user_may_call);

/* Registers that no instruction has set yet. */
struct value fresh_value(struct code *code, uint32_t slots);
struct value consecutive(reg first, uint32_t count);
/* `word` in each slot, cut to the width. */
struct value repeated(struct code *code, uint64_t word, unsigned bits);
struct value small_integer(struct code *code, uint64_t number, unsigned bits);
/* Some value of the type; the uninitialised pattern if `word` is. */
struct value filled(struct code *code, LLVMTypeRef type, uint64_t word);
void assign(struct code *code, const struct value *to, const struct value *from);
void append_slots(struct value *value, const struct value *more);
struct value get_bits(struct code *code, const struct value *from, unsigned offset, unsigned bits);
/* The bits of `into` that it replaces must be zeros. */
void put_bits(struct code *code, struct value *into, unsigned offset, unsigned bits,
              const struct value *part);

/* ---- Arithmetic on integers of any width, and on floats (numbers.c, arithmetic.c) ---- */

/* Unused operands are NULL. */
struct value emit_compute(struct code *code, int64_t computation, unsigned result_bits,
                          const struct value *a, const struct value *b, const struct value *c);
/* `opcode` is one from ADD to SLE. */
struct value emit_integer(struct code *code, enum opcode opcode, unsigned bits,
                          const struct value *a, const struct value *b);
struct value emit_resize(struct code *code, const struct value *value, unsigned from, unsigned to,
                         bool is_signed);
struct value emit_select(struct code *code, reg condition, const struct value *then,
                         const struct value *otherwise);
/* `less` is ULT or SLT. */
struct value emit_extreme(struct code *code, enum opcode less, bool wants_greater, unsigned bits,
                          const struct value *a, const struct value *b);
/* The number of the maths function with this name, or NOT_MAPPED. */
uint32_t find_maths(const char *name, size_t length);
/* Takes as many arguments as the function has. */
struct value emit_maths(struct code *code, const char *name, unsigned bits,
                        const struct value *arguments);

/* One lane of an operation: `in` holds its operands, and `bits` is the width of the first. */
struct lane {
    struct builder *builder;
    struct code *code;
    LLVMValueRef operation;
    int variant;
    unsigned bits, result_bits;
    struct value in[3];
};
typedef struct value lane_lowering(const struct lane *lane);
/* Applies `lower` to each lane of the first `operand_count` operands; a scalar goes to all. */
struct value lower_lanes(struct builder *builder, LLVMValueRef operation, unsigned operand_count,
                         lane_lowering *lower, int variant);
/* Returns false if the opcode is none of arithmetic, comparison, conversion and selection. */
bool lower_arithmetic(struct builder *builder, LLVMValueRef operation, LLVMOpcode opcode,
                      struct value *result);
/* extractvalue, insertvalue and their kin for vectors (members.c). */
struct value lower_member_access(struct builder *builder, LLVMValueRef operation,
                                 LLVMOpcode opcode);

/* ---- Memory (locals.c, pointers.c, memory.c) ---- */

/* Decides how each local is kept, and makes those that live from the entry. */
void lower_locals(struct builder *builder);
/* The local that the pointer names, or NULL. */
struct local *local_of(const struct builder *builder, LLVMValueRef pointer);
bool points_into_unescaped(const struct builder *builder, LLVMValueRef pointer);
void start_lifetime(struct builder *builder, const struct local *local);
bool calls_intrinsic(LLVMValueRef instruction, const char *prefix);
/* Whether the value's bits may be computed with, rather than only moved, compared or made a
 * pointer again. */
bool is_used_as_number(const struct builder *builder, LLVMValueRef value);

reg emit_alloca(struct code *code, reg size, unsigned alignment);
void emit_release(struct code *code, reg object);
reg emit_offset(struct code *code, reg address, uint64_t offset);
/* `access` gives the flags and the offset. Unless it is atomic, it goes 8 bytes at a time. */
struct value emit_load(struct code *code, struct instruction access, reg address, unsigned bits);
void emit_store(struct code *code, struct instruction access, reg address, unsigned bits,
                const struct value *value);
void store_typed(struct builder *builder, struct instruction access, reg address, LLVMTypeRef type,
                 const struct value *value);
/* The old value, with the success flag in one more slot. */
struct value emit_cas(struct code *code, struct instruction access, reg address, unsigned bits,
                      const struct value *expected, const struct value *desired);
struct value emit_update(struct code *code, struct instruction access, reg address, unsigned bits,
                         const struct value *value);
struct value lower_address(struct builder *builder, LLVMValueRef operation);
struct value lower_access(struct builder *builder, LLVMValueRef instruction, LLVMOpcode opcode);

/* ---- Calls (calls.c, intrinsics.c, library.c, start.c, assembly.c) ---- */

struct value emit_call(struct code *code, reg callee, const reg *arguments, uint32_t count,
                       uint32_t result_slots);
reg emit_primitive(struct code *code, enum opcode opcode, const reg *arguments, uint32_t count);
void call_model(struct builder *builder, const char *name, const reg *arguments, uint32_t count);
struct value emit_setjmp(struct code *code, reg buffer);
/* Old code calls functions by the wrong types. The receiver gets the bits that it has room for, and
 * may take a pointer for a number. `sent` is NULL if it is not known. */
struct value received_as(struct code *code, struct value value, LLVMTypeRef sent,
                         LLVMTypeRef received);
struct value lower_call(struct builder *builder, LLVMValueRef call);
/* Whether the call may be left out, with 0 for its result (idle_calls.c). */
bool is_idle_call(const struct builder *builder, LLVMValueRef call);
struct value lower_intrinsic(struct builder *builder, LLVMValueRef call, const char *name);
/* The intrinsics that only compute. Returns false for any other. */
bool lower_pure_intrinsic(struct builder *builder, LLVMValueRef call, const char *name,
                          struct value *result);
/* Whether `name`, less "llvm.", is the intrinsic `stem` with or without a suffix of types. */
bool is_intrinsic(const char *name, const char *stem);
struct value lower_assembly(struct builder *builder, LLVMValueRef call);

/* These make the body of a function that has none, or return false. */
bool define_maths_function(struct builder *builder, const char *name);
bool define_start_function(struct builder *builder, const char *name);
bool is_maths_function(const char *name);
/* The value of one of the constants that the models expect from the front-end. */
bool model_constant(const struct lowering *lowering, const char *name, uint64_t *value);

#endif
