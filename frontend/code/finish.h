/* The last steps from code to actions, in the order in which they are taken. */
#ifndef LLSTR_FINISH_H
#define LLSTR_FINISH_H

#include "code/code.h"

/* Runs the passes, and gives the code the shape that the other steps need. */
void code_optimise(struct code *code);

/* Sets ACTION_ENDLESS. `functions` are all of the program's, in its order. */
void mark_endless_loops(struct code *functions, size_t count);

/* The tables of a program, as they grow. */
struct emitted {
    ARRAY(struct action) actions;
    ARRAY(struct position) positions;
    ARRAY(void *) sources;
    ARRAY(struct switch_case) cases;
    index_list lists;
    uint32_t *local_actions; /* receives the action of each ALLOCA that names a local */
};

/* Appends the code's actions, and fills in all of `function` but its name. */
void code_emit(struct code *code, struct emitted *out, struct function *function);

#endif
