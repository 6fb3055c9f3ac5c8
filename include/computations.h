/* The rarer functions of registers alone, which share the opcode COMPUTE: floating point, wide
 * integers, bit counts and the maths library. An action's imm says which. */
#ifndef LLSTR_COMPUTATIONS_H
#define LLSTR_COMPUTATIONS_H

#include "program.h"

/* The widest value that registers can hold. */
enum { MAX_VALUE_SLOTS = 64, MAX_VALUE_BITS = 64 * MAX_VALUE_SLOTS };

/* X(NAME, "name"). Operands and results have `bits` bits, unless said otherwise. A floating-point
 * format is named by its size: 16, 32, 64, 80 or 128. */
// clang-format off
#define COMPUTATIONS(X)                                                                            \
    X(ADD, "add") X(SUB, "sub") X(MUL, "mul")                                                      \
    X(UDIV, "udiv") X(SDIV, "sdiv") X(UREM, "urem") X(SREM, "srem")                                \
    X(SHL, "shl") X(LSHR, "lshr") X(ASHR, "ashr")                                                  \
    X(ULT, "ult") X(SLT, "slt")                 /* one bit */                                      \
    X(POPULATION, "ctpop") X(LEADING_ZEROS, "ctlz") X(TRAILING_ZEROS, "cttz")                      \
    X(SWAP_BYTES, "bswap") X(REVERSE_BITS, "bitreverse")                                           \
    X(FADD, "fadd") X(FSUB, "fsub") X(FMUL, "fmul") X(FDIV, "fdiv")                                \
    X(FCOMPARE, "fcmp")   /* one bit: whether the enum relation of a to b is among `other` */      \
    X(FCLASS, "fclass")   /* one bit: whether the enum float_class of a is among `other` */        \
    X(FCONVERT, "fconvert")                     /* to the format `other` */                        \
    X(FROM_SIGNED, "sitofp") X(FROM_UNSIGNED, "uitofp")  /* to the format `other` */               \
    X(TO_SIGNED, "fptosi") X(TO_UNSIGNED, "fptoui")      /* to an integer of `other` bits */       \
    X(MATHS, "maths")     /* the function of the maths library whose number is `other` */
// clang-format on

#define COMPUTATION_ENUMERATOR(name, text) COMPUTE_##name,
enum computation { COMPUTATIONS(COMPUTATION_ENUMERATOR) };
#undef COMPUTATION_ENUMERATOR

/* The bits are those of LLVM's fcmp predicates and of llvm.is.fpclass. */
enum relation { IS_EQUAL = 1, IS_GREATER = 2, IS_LESS = 4, IS_UNORDERED = 8 };
enum float_class {
    SIGNALLING_NAN = 1 << 0,
    QUIET_NAN = 1 << 1,
    NEGATIVE_ZERO = 1 << 5, /* subnormal, normal and infinite numbers take the bits outwards */
    POSITIVE_ZERO = 1 << 6,
};

static inline int64_t computation_make(enum computation kind, unsigned bits, unsigned other)
{
    return (int64_t)kind | (int64_t)bits << 16 | (int64_t)other << 32;
}

static inline enum computation computation_kind(int64_t imm)
{
    return (enum computation)(uint16_t)imm;
}

static inline unsigned computation_bits(int64_t imm)
{
    return (uint16_t)(imm >> 16);
}

static inline unsigned computation_other(int64_t imm)
{
    return (uint16_t)(imm >> 32);
}

static inline bool computation_may_fail(int64_t imm)
{
    return computation_kind(imm) >= COMPUTE_UDIV && computation_kind(imm) <= COMPUTE_SREM;
}

static inline unsigned slots_for_bits(unsigned bits)
{
    return (bits + 63) / 64;
}

/* Runs the action on a frame's slots. Returns NULL, or a text if its behaviour is undefined. */
const char *compute(const struct action *action, uint64_t *slots);

/* A function of the maths library, for float, double and long double. Its signature has a letter
 * for the result and then one for each parameter: f for the format, i for int, l for long and L for
 * long double. */
struct maths_function {
    const char *name; /* of the form for double */
    const char *signature;
};

/* The function with this number, or NULL beyond the last. */
const struct maths_function *maths_function(unsigned number);

#endif
