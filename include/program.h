/* A lowered program: what the front-end makes and the engine runs. It holds no LLVM type, and is
 * constant once made. Whoever builds it owns every array; the engine only borrows them. */
#ifndef LLSTR_PROGRAM_H
#define LLSTR_PROGRAM_H

#include "address.h"
#include "opcodes.h"

#include <stdbool.h>
#include <stdint.h>

enum action_flag {
    ACTION_ATOMIC = 1 << 0,    /* LOAD, STORE: takes no part in a race with other atomics */
    ACTION_VOLATILE = 1 << 1,  /* LOAD, STORE */
    ACTION_POINTER = 1 << 2,   /* LOAD, UPDATE, CAS: the result is never used as a number */
    ACTION_WEAK = 1 << 3,      /* CAS: may fail spuriously */
    ACTION_UNUSED = 1 << 4,    /* UPDATE: nothing reads the result */
    ACTION_ENDLESS = 1 << 5,   /* LOOP: no way out, other than into a failed assertion or abort */
    ACTION_UNESCAPED = 1 << 6, /* ALLOCA: no pointer to the object can outlive it */
    ACTION_IN_MODEL = 1 << 7,  /* any action of a runtime model */
};

/* Slot fields that an opcode does not use are 0. An unwanted result still gets a slot. */
struct action {
    uint8_t opcode; /* enum opcode */
    uint8_t width;
    uint8_t mover; /* enum mover */
    uint8_t flags; /* enum action_flag */
    uint32_t dst, a, b, c;
    /* lists[live] counts the slots that are live before this action, and they follow it, with no
     * constant among them. For a CALL: the slots live after it, less its result. Needed only for
     * LOOP, CALL, RETURN and the memory and primitive opcodes. */
    uint32_t live;
    int64_t imm;
};

struct position {
    uint32_t file; /* index into files */
    uint32_t line, column;
    uint32_t function; /* the function that holds the action */
};

/* A frame's slots are the constants, then the parameters, then the rest; there is at least one.
 * Parameters that a call does not supply hold UNINITIALISED_WORD. */
struct function {
    char *name;
    uint32_t entry, end; /* its actions; one without a body has a single MISSING */
    uint32_t constant_count, parameter_count, slot_count;
    uint64_t *constants;
    bool is_model;
};

/* The slots of each size class of ARENA_GLOBALS are taken from 0 up, writable variables first. */
struct global {
    char *name;
    uint64_t address;
    uint64_t size;
    uint8_t *image; /* the first contents; NULL for zeros */
    bool is_constant;
    bool is_thread_local; /* only the image from which each thread's copy is made */
    bool is_model;
    bool is_undefined; /* declared, but defined nowhere: an access is unsupported */
};

struct switch_case {
    uint64_t value;
    uint32_t target;
};

struct debug_info;

struct program {
    struct action *actions;     /* of all functions; jumps name an index in here */
    struct position *positions; /* one for each action */
    struct function *functions;
    struct global *globals;
    struct switch_case *cases;
    uint32_t *lists;
    char **texts;
    char **files;
    uint32_t action_count, function_count, global_count, case_count;
    uint32_t list_length, text_count, file_count;
    uint32_t start;           /* the function that the first thread runs; it never returns */
    bool uses_weak_orders;    /* the user's code names a memory order weaker than seq_cst */
    struct debug_info *debug; /* names and types for reports, or NULL; no search reads it */
};

#endif
