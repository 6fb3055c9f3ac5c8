/* What the parts that read a program's origins share. */
#ifndef LLSTR_DEBUG_H
#define LLSTR_DEBUG_H

#include "debug_info.h"
#include "map.h"
#include "origins.h"

struct source_list {
    bool is_known;
    ARRAY(uint32_t) actions;
};

struct speller;

/* All but the first two members are filled in on demand. */
struct debug_info {
    const struct program *program;
    struct origins origins;

    bool is_indexed;
    struct map actions;      /* from an instruction to its access or call */
    struct map declarations; /* from an alloca to an index into `variables` */
    ARRAY(LLVMValueRef) variables;
    struct map type_indices;
    ARRAY(struct type *) types;
    unsigned nesting;            /* of the types being read */
    struct source_list *sources; /* one for each action */
    struct speller *speller;
};

/* Takes over the origins. */
struct debug_info *debug_info_new(const struct program *program, const struct origins *origins);
void debug_info_free(struct debug_info *debug);

/* NULL for an action of a model. */
LLVMValueRef instruction_of(struct debug_info *debug, uint32_t action);
/* NOT_MAPPED for an instruction that is no call and touches no memory. */
uint32_t action_of(struct debug_info *debug, LLVMValueRef instruction);
/* For an alloca or a global variable. Clang's temporaries have no name. */
struct variable variable_of(struct debug_info *debug, LLVMValueRef storage);
/* The user's function that an instruction calls, or NULL. */
LLVMValueRef callee_of(struct debug_info *debug, LLVMValueRef call);

/* Metadata is passed as values. An operand that is missing is NULL. */
LLVMValueRef node_operand(LLVMValueRef node, unsigned index);
const struct type *type_of_node(struct debug_info *debug, LLVMValueRef node);
const struct type *result_type_of(struct debug_info *debug, LLVMValueRef function);
void types_free(struct debug_info *debug);

static inline LLVMValueRef function_of(LLVMValueRef instruction)
{
    return LLVMGetBasicBlockParent(LLVMGetInstructionParent(instruction));
}

#endif
