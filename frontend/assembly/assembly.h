/* Reads x86-64 inline assembly as LLVM holds it: a template in AT&T syntax with $0 or ${0:k} for an
 * operand, and a list of constraints. It knows nothing of LLVM, and takes any bytes. */
#ifndef LLSTR_ASSEMBLY_H
#define LLSTR_ASSEMBLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_STATEMENTS = 32, MAX_CONSTRAINTS = 64 };

/* X(NAME, "name", operand count, whether it may be locked) */
// clang-format off
#define MNEMONICS(X)                                                                               \
    X(NOTHING, "nop", 0, false) X(TRAP, "ud2", 0, false) X(SET, "set", 1, false)                   \
    X(MOV, "mov", 2, false) X(XCHG, "xchg", 2, true)                                               \
    X(CMPXCHG, "cmpxchg", 2, true) X(CMPXCHG_PAIR, "cmpxchg16b", 1, true)                          \
    X(ADD, "add", 2, true) X(SUB, "sub", 2, true) X(SBB, "sbb", 2, false)                          \
    X(AND, "and", 2, true) X(OR, "or", 2, true) X(XOR, "xor", 2, true) X(XADD, "xadd", 2, true)    \
    X(INC, "inc", 1, true) X(DEC, "dec", 1, true) X(NOT, "not", 1, true) X(NEG, "neg", 1, true)    \
    X(CMP, "cmp", 2, false) X(TEST, "test", 2, false)                                              \
    X(BT, "bt", 2, false) X(BTS, "bts", 2, true) X(BTR, "btr", 2, true) X(BTC, "btc", 2, true)
// clang-format on

#define MNEMONIC_ENUMERATOR(name, text, operands, lockable) X86_##name,
enum mnemonic { MNEMONICS(MNEMONIC_ENUMERATOR) };
#undef MNEMONIC_ENUMERATOR

enum x86_register { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, REGISTER_COUNT = 16 };

/* As x86 numbers them: the next one up is the negation. Parity is not supported. */
enum condition {
    IF_OVERFLOW = 0,
    IF_BELOW = 2,
    IF_EQUAL = 4,
    IF_BELOW_OR_EQUAL = 6,
    IF_SIGN = 8,
    IF_LESS = 12,
    IF_LESS_OR_EQUAL = 14,
};

enum place_kind { PLACE_IMMEDIATE, PLACE_REGISTER, PLACE_OPERAND };

struct place {
    enum place_kind kind;
    unsigned index; /* of the register, or of the operand's constraint */
    unsigned size;  /* in bytes, if the text says; else 0 */
    bool is_base;   /* the place is the memory at the register or operand, plus `number` */
    int64_t number;
};

struct statement {
    enum mnemonic mnemonic;
    unsigned condition;   /* of SET */
    unsigned size;        /* in bytes, if the mnemonic says; else 0. Of a pair: of each half */
    unsigned source_size; /* of a move that extends with zeros; else 0 */
    bool is_locked;
    struct place source, target; /* a sole operand is the target */
};

enum constraint_kind {
    CONSTRAINT_ANY_REGISTER,
    CONSTRAINT_REGISTER, /* `index` names it */
    CONSTRAINT_TIED,     /* `index` is the output whose place this input shares */
    CONSTRAINT_MEMORY,
    CONSTRAINT_FLAG, /* `index` is the condition */
};

struct constraint {
    enum constraint_kind kind;
    unsigned index;
    bool is_output;
    bool is_indirect; /* the call passes its address */
    bool may_be_immediate;
};

struct assembly {
    struct statement statements[MAX_STATEMENTS];    /* but those that do nothing */
    struct constraint constraints[MAX_CONSTRAINTS]; /* but the clobbers */
    size_t statement_count, constraint_count;
};

/* Returns false if anything is not understood. Otherwise every index in the result is in range. */
bool assembly_parse(const char *text, const char *constraints, struct assembly *assembly);

#endif
