/* Every option, once. The parser, --help, the man page, the completions and the table in
 * docs/reference.md all come from here. */
#ifndef LLSTR_OPTION_TABLE_H
#define LLSTR_OPTION_TABLE_H

#include "options/options.h"

/* What follows the option, and so the type of its field. */
enum option_kind {
    OPTION_FLAG,      /* bool */
    OPTION_CHOICE,    /* an enum; `value` lists its names in order, between bars */
    OPTION_NAME,      /* const char * */
    OPTION_FILE,      /* const char * */
    OPTION_DIRECTORY, /* const char * */
    OPTION_COUNT,     /* uint64_t */
    OPTION_JOBS,      /* unsigned */
    OPTION_SIZE,      /* uint64_t */
    OPTION_SECONDS,   /* double */
    OPTION_RANGE,     /* struct run_settings */
};

struct option {
    const char *name;   /* with its two dashes, or NULL */
    const char *letter; /* with its dash, or NULL */
    const char *value;  /* NULL for a flag */
    enum option_kind kind;
    size_t field;        /* its offset in struct options */
    const char *help;    /* a phrase that fits beside the option */
    const char *heading; /* of the group that starts here, or NULL */
};

extern const struct option option_table[];
extern const size_t option_count;

/* What a run takes where the command line is silent. */
extern const struct options option_defaults;

/* Such as "-j, --jobs=N". The caller frees these. */
char *option_synopsis(const struct option *option);
/* The help, and the default of a choice. */
char *option_description(const struct option *option);
/* The name of one value of a choice, or NULL past the last. */
char *option_choice(const struct option *option, unsigned index);

#endif
