/* From source files to a program: compile once, then lower once for each entry function.
 * It prints nothing. One thread at a time may use a compilation. */
#ifndef LLSTR_FRONTEND_H
#define LLSTR_FRONTEND_H

#include "program.h"
#include "support.h"

#include <stdatomic.h>
#include <stdio.h>

/* Borrowed only during frontend_compile. */
struct frontend_options {
    const char *const *files; /* .c, .i, .ll or .bc */
    size_t file_count;
    const char *const *clang_flags; /* one word each, such as "-I" and "src", or "-DN=2" */
    size_t clang_flag_count;
    const char *build_directory; /* holds compile_commands.json; or NULL */
    const char *entry;           /* a name or a glob; NULL for main */
    bool svcomp;
    bool has_range; /* of an unbounded nondeterministic number */
    int64_t range_low, range_high;
    const atomic_int *stop; /* may be NULL; once it is set, Clang is killed within 20 ms */
};

typedef ARRAY(char *) text_list;

struct modules;

struct compilation {
    char *error;       /* the cause, with Clang's own message; NULL on success */
    bool stopped;      /* through options->stop; `error` is set too */
    text_list notes;   /* sentences for the user, such as that NDEBUG was undone */
    text_list entries; /* the functions that match, in source order; on success at least one */
    struct modules *modules;
};

/* Whatever comes of it, release the compilation with compilation_free. */
void frontend_compile(const struct frontend_options *options, struct compilation *compilation);
void compilation_free(struct compilation *compilation);

/* Lowers what `entry`, one of compilation->entries, can reach. The program does not depend on the
 * compilation's life. On failure it returns NULL and sets *error, which the caller frees. */
struct program *frontend_lower(struct compilation *compilation, const char *entry, char **error);
void program_free(struct program *program);

/* Lists each function's actions with their positions and mover annotations. */
void program_dump(const struct program *program, FILE *out);

#endif
