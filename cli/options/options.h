/* The command line, as data. Nothing here prints. */
#ifndef LLSTR_OPTIONS_H
#define LLSTR_OPTIONS_H

#include "engine.h"
#include "report.h"
#include "support.h"
#include "transport.h"

#define USAGE "llstr [options] FILE... [-- CLANG-FLAGS]"

enum colour_policy { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER };

typedef ARRAY(const char *) word_list;

/* Borrows the words of the command line. */
struct options {
    word_list files, compiler_flags;
    const char *database; /* -p */
    const char *replay;
    const char *output;           /* NULL for standard output */
    struct engine_options engine; /* jobs and max_memory are 0 unless given */
    struct report_options report; /* the entry may be a glob */
    enum report_format format;
    enum colour_policy colour;
    double timeout; /* 0: none */
    bool quiet, dump_actions, help, version, mpi;
    struct transport *transport; /* for --mpi, once the caller has joined the ranks */
    char *error;                 /* the first thing wrong with the command line, or NULL */
};

/* `words` leaves out the program's name. It reads on past an error, which is then still reported
 * in the form and the place that were asked for. */
void options_parse(struct options *options, size_t count, const char *const *words);
void options_free(struct options *options);

/* Whether the name is that of a file that llstr can check. */
bool has_input_suffix(const char *path);

#endif
