/* Every opcode, once: X(NAME, "name", mover annotation).
 *
 * dst, a, b and c are register slots of the running frame unless said otherwise. A slot has 64
 * bits. An integer of `width` bits is kept zero-extended; wider values take consecutive slots. */
#ifndef LLSTR_OPCODES_H
#define LLSTR_OPCODES_H

// clang-format off
#define REGISTER_OPCODES(X)                                                                        \
    X(MOVE, "move", BOTH)         /* dst = a */                                                    \
    X(ADD, "add", BOTH)           /* dst = a + b in `width` bits; the next twelve likewise */      \
    X(SUB, "sub", BOTH)                                                                            \
    X(MUL, "mul", BOTH)                                                                            \
    X(UDIV, "udiv", BOTH)         /* the four divisions fail on zero and on overflow */            \
    X(SDIV, "sdiv", BOTH)                                                                          \
    X(UREM, "urem", BOTH)                                                                          \
    X(SREM, "srem", BOTH)                                                                          \
    X(AND, "and", BOTH)                                                                            \
    X(OR, "or", BOTH)                                                                              \
    X(XOR, "xor", BOTH)                                                                            \
    X(SHL, "shl", BOTH)           /* shift counts wrap as on x86-64 */                             \
    X(LSHR, "lshr", BOTH)                                                                          \
    X(ASHR, "ashr", BOTH)                                                                          \
    X(EQ, "eq", BOTH)             /* dst = a == b, both of `width` bits; the next five likewise */ \
    X(NE, "ne", BOTH)                                                                              \
    X(ULT, "ult", BOTH)                                                                            \
    X(ULE, "ule", BOTH)                                                                            \
    X(SLT, "slt", BOTH)                                                                            \
    X(SLE, "sle", BOTH)                                                                            \
    X(TRUNC, "trunc", BOTH)       /* dst = the low `width` bits of a */                            \
    X(SEXT, "sext", BOTH)         /* dst = a, sign-extended from imm bits to `width` bits */       \
    X(SELECT, "select", BOTH)     /* dst = a ? b : c */                                            \
    X(INDEX, "index", BOTH)       /* dst = a + imm * (b, sign-extended from `width` bits) */       \
    X(COMPUTE, "compute", BOTH)   /* a rarer function of registers alone; see computations.h */    \
    X(EXPOSE, "expose", BOTH)     /* dst = a, a pointer read as a number: publishes its object */

#define CONTROL_OPCODES(X)                                                                         \
    X(JUMP, "jump", BOTH)         /* go to action imm */                                           \
    X(LOOP, "loop", BOTH)         /* the same; every cycle of a function passes through one */     \
    X(BRANCH, "branch", BOTH)     /* go to action dst if a, else to action c */                    \
    X(IF_EQ, "if.eq", BOTH)       /* go to action dst if a == b, else to action c */               \
    X(IF_ULT, "if.ult", BOTH)                                                                      \
    X(IF_SLT, "if.slt", BOTH)                                                                      \
    X(SWITCH, "switch", BOTH)     /* look a up in the b sorted cases from imm; else go to c */     \
    X(CALL, "call", BOTH)         /* call address a with the b slots listed at lists[imm]; */      \
                                  /* c slots from dst take the result */                           \
    X(RETURN, "return", BOTH)     /* release the frame's objects; return b slots from a */         \
    X(MARK, "mark", BOTH)         /* dst = a token for longjmp to the LANDING at action imm */     \
    X(LANDING, "landing", BOTH)   /* dst = 0, or the value that longjmp brings */                  \
    X(TRAP, "trap", BOTH)         /* undefined behaviour, described by texts[imm] */               \
    X(MISSING, "missing", BOTH)   /* something unsupported, described by texts[imm] */

/* `width` counts bytes here, 1 to 16; a value of more than 8 takes two slots. */
#define MEMORY_OPCODES(X)                                                                          \
    X(LOAD, "load", DYNAMIC)      /* dst = [a + imm] */                                            \
    X(STORE, "store", DYNAMIC)    /* [a + imm] = b */                                              \
    X(UPDATE, "update", DYNAMIC)  /* dst = [a]; [a] = dst OP b, with an enum update in imm */      \
    X(CAS, "cas", DYNAMIC)        /* dst = [a]; if that is b, [a] = c. The slot after dst's */     \
                                  /* value says whether it was */                                  \
    X(ALLOCA, "alloca", BOTH)     /* dst = a new stack object of a bytes, aligned to imm */        \
    X(RELEASE, "release", DYNAMIC) /* end the life of the frame's object a, if it is alive */      \
    X(STACK_SAVE, "stack.save", BOTH)          /* dst = how many stack objects there are */        \
    X(STACK_RESTORE, "stack.restore", DYNAMIC) /* release those beyond the first a */              \
    X(THREAD_LOCAL, "thread.local", BOTH)      /* dst = this thread's copy of globals[imm] */

/* A call of __llstr_<name> becomes the opcode, with its arguments in a, b and c and its result in
 * dst. They are described in primitives.h. */
#define PRIMITIVE_OPCODES(X)                                                                       \
    X(ALLOCATE, "allocate", BOTH)                                                                  \
    X(FREE, "free", DYNAMIC)                                                                       \
    X(SIZE_OF, "size_of", DYNAMIC)                                                                 \
    X(TRY_COPY, "try_copy", BOTH)                                                                  \
    X(TRY_FILL, "try_fill", BOTH)                                                                  \
    X(SELF, "self", BOTH)                                                                          \
    X(CREATE, "create", LEFT)                                                                      \
    X(FINISH, "finish", LEFT)                                                                      \
    X(JOIN, "join", RIGHT)                                                                         \
    X(DETACH, "detach", DYNAMIC)                                                                   \
    X(LOCK, "lock", RIGHT)                                                                         \
    X(TRY_LOCK, "try_lock", DYNAMIC)                                                               \
    X(UNLOCK, "unlock", LEFT)                                                                      \
    X(READ_LOCK, "read_lock", RIGHT)                                                               \
    X(TRY_READ_LOCK, "try_read_lock", DYNAMIC)                                                     \
    X(READ_UNLOCK, "read_unlock", LEFT)                                                            \
    X(HOLDS, "holds", BOTH)                                                                        \
    X(NEST, "nest", BOTH)                                                                          \
    X(WAIT, "wait", RIGHT)                                                                         \
    X(POST, "post", LEFT)                                                                          \
    X(ENQUEUE, "enqueue", LEFT)                                                                    \
    X(PARK, "park", RIGHT)                                                                         \
    X(WAKE, "wake", DYNAMIC)                                                                       \
    X(WAITERS, "waiters", DYNAMIC)                                                                 \
    X(ATOMIC_BEGIN, "atomic_begin", DYNAMIC)                                                       \
    X(ATOMIC_END, "atomic_end", BOTH)                                                              \
    X(RETRY, "retry", DYNAMIC)                                                                     \
    X(CHOOSE, "choose", BOTH)                                                                      \
    X(HALT, "halt", BOTH)                                                                          \
    X(LONGJMP, "longjmp", DYNAMIC)                                                                 \
    X(FAIL, "fail", BOTH)                                                                          \
    X(NOTE, "note", BOTH)
// clang-format on

#define OPCODES(X) REGISTER_OPCODES(X) CONTROL_OPCODES(X) MEMORY_OPCODES(X) PRIMITIVE_OPCODES(X)

#define OPCODE_ENUMERATOR(name, text, mover) OP_##name,
enum opcode { OPCODES(OPCODE_ENUMERATOR) OPCODE_COUNT };
#undef OPCODE_ENUMERATOR

enum mover { MOVER_BOTH, MOVER_LEFT, MOVER_RIGHT, MOVER_DYNAMIC };

enum update {
    UPDATE_EXCHANGE,
    UPDATE_ADD,
    UPDATE_SUB,
    UPDATE_AND,
    UPDATE_NAND,
    UPDATE_OR,
    UPDATE_XOR,
    UPDATE_MAX,
    UPDATE_MIN,
    UPDATE_UMAX,
    UPDATE_UMIN,
    UPDATE_FADD, /* of a float or a double, by width */
    UPDATE_FSUB,
};

#endif
