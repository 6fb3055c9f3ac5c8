/* One function on its way from LLVM to actions: blocks of instructions over any number of virtual
 * registers of 64 bits. Instructions use the opcodes of actions. No LLVM type appears here. */
#ifndef LLSTR_CODE_H
#define LLSTR_CODE_H

#include "map.h"
#include "program.h"
#include "support.h"

/* Register 0 is none. A register with CONSTANT_REG set names one of the code's constants. */
typedef uint32_t reg;
#define CONSTANT_REG UINT32_C(0x80000000)

typedef ARRAY(uint32_t) index_list;

struct reg_info {
    uint8_t bits;   /* no value of the register has more; 0 if unknown */
    bool is_named;  /* a variable of the source: reports read it, so its uses are left alone */
    bool is_pinned; /* one of several that must take consecutive slots */
    uint32_t slot;  /* set by code_emit for a named register; NOT_MAPPED if it has none */
};

struct instruction {
    uint8_t opcode, width, flags;
    bool is_private;  /* accesses an object that no other thread can reach */
    uint8_t spans[3]; /* how many of the inputs make up a, b and c; the rest are a call's */
    uint32_t inputs, input_count; /* a range of the code's inputs */
    reg output;                   /* the first of output_count consecutive registers */
    uint32_t output_count;
    uint32_t local; /* ALLOCA: one more than the index of its origin, or 0 */
    int64_t imm;    /* MARK: the landing's block */
    void *source;   /* what it was made from, for reports; may be NULL */
    struct position position;
};

/* The last instruction decides among the exits: the first is a branch's "then" or a switch's
 * default. Targets are blocks. */
struct block {
    ARRAY(struct instruction) body;
    ARRAY(struct switch_case) exits;
    bool is_landing, is_header;
};

/* Empty when zeroed. Block 0 is the entry, and no exit leads to it. */
struct code {
    ARRAY(struct block) blocks;
    ARRAY(struct reg_info) regs;
    ARRAY(uint64_t) constants;
    struct map constant_regs;
    index_list inputs, parameters, landings;
    index_list order; /* the reachable blocks in reverse postorder; see flow.h */
    bool is_model;
    bool is_called_indirectly; /* the user's code holds its address, and may call it that way */
    /* Where new instructions go, and the position and source that they get. */
    uint32_t current;
    void *source;
    struct position position;
};

static inline bool is_constant(reg r)
{
    return r & CONSTANT_REG;
}

static inline uint64_t constant_value(const struct code *code, reg r)
{
    return code->constants.items[r & ~CONSTANT_REG];
}

static inline reg *inputs_of(const struct code *code, const struct instruction *instruction)
{
    return code->inputs.items + instruction->inputs;
}

static inline struct instruction *terminator_of(const struct block *block)
{
    return &block->body.items[block->body.count - 1];
}

static inline uint64_t low_bits(uint64_t value, unsigned bits)
{
    return bits < 64 ? value & ((UINT64_C(1) << bits) - 1) : value;
}

static inline int64_t sign_extended(uint64_t value, unsigned bits)
{
    return (int64_t)(value << (64 - bits)) >> (64 - bits);
}

void code_free(struct code *code);
uint32_t code_block(struct code *code);
/* The first of `count` new registers, which are pinned if there are several. */
reg code_regs(struct code *code, uint32_t count);
reg code_constant(struct code *code, uint64_t value);
/* Gives the instruction inputs of its own. Unless it has spans, each is one operand. */
void code_set_inputs(struct code *code, struct instruction *instruction, const reg *inputs,
                     uint32_t count);

/* Appends to the current block. Returns the first output, which is new unless one is given. */
reg code_append(struct code *code, struct instruction instruction, const reg *inputs,
                uint32_t count);
/* A register operation. The result may be a constant or one of the inputs; unused inputs are 0. */
reg code_operate(struct code *code, struct instruction instruction, reg a, reg b, reg c);
reg code_binary(struct code *code, enum opcode opcode, unsigned width, reg a, reg b);
reg code_immediate(struct code *code, enum opcode opcode, unsigned width, reg a, uint64_t b);
reg code_truncate(struct code *code, unsigned width, reg a);
reg code_sign_extend(struct code *code, unsigned from, unsigned to, reg a);
reg code_select(struct code *code, reg condition, reg then, reg otherwise);
reg code_expose(struct code *code, reg pointer);
void code_move(struct code *code, reg to, reg from);

/* These end the current block. */
void code_exit(struct code *code, uint64_t value, uint32_t target);
void code_jump(struct code *code, uint32_t target);
void code_branch(struct code *code, reg condition, uint32_t then, uint32_t otherwise);
void code_return(struct code *code, const reg *values, uint32_t count);

#endif
