/* The report of a run, as plain data that outlives the program, and its five forms.
 *
 * A report owns all its strings and arrays, and is empty when zeroed. Strings may hold any bytes
 * but NUL: each writer escapes them for its own form. */
#ifndef LLSTR_REPORT_H
#define LLSTR_REPORT_H

#include "engine.h"
#include "support.h"

#include <stdio.h>

/* What changes the meaning of a program before the engine sees it. A replay needs the same. */
struct run_settings {
    const char *entry; /* NULL for main */
    bool svcomp;
    bool has_range; /* --nondet-range */
    int64_t range_low, range_high;
};

struct report_options {
    struct run_settings settings;
    bool full_trace; /* keep the steps that do not bear on the failure */
    bool statistics; /* --stats */
};

/* `file` is NULL if the place is unknown. */
struct place {
    char *file, *function;
    uint32_t line, column;
};

struct report_cut {
    struct place place, rival;
    char *why;
    uint64_t count;
};

struct explanation;
struct source_file;

typedef ARRAY(char *) string_list;
typedef ARRAY(struct explanation *) explanation_list;

struct report_entry {
    char *name;
    enum verdict verdict;
    char *file, *reason; /* either may be NULL */
    double seconds;
};

struct report {
    enum verdict verdict;
    char *reason; /* of an error or an inconclusive run */
    struct place reason_place;
    explanation_list violations, warnings;
    string_list assumptions, notes;
    char *growth;       /* what grew until a limit stopped the search, or NULL */
    string_list advice; /* what to try then */
    struct search_stats stats;
    bool statistics; /* show every figure, and the cuts */
    bool full_trace, is_replay;
    ARRAY(struct report_cut) cuts;
    ARRAY(struct report_entry) entries;  /* the functions that were checked */
    ARRAY(struct source_file *) sources; /* the text of the files that it names */
};

/* Replays, shortens and explains each finding. One that does not replay is never a violation. */
void report_from_search(struct report *report, const struct program *program,
                        const struct engine_options *engine, const struct report_options *options,
                        const struct search_result *result);
/* An error or an inconclusive run that has no program. Copies the reason. */
void report_from_reason(struct report *report, enum verdict verdict, const char *reason);
/* Both copy the text. The first is for a search that the caller stopped, and so knows why. */
void report_set_reason(struct report *report, const char *reason);
void report_add_note(struct report *report, const char *note);
/* Moves `part`, the report of one more entry, into `whole`, which may be empty. A violation
 * outranks an error, which outranks an inconclusive run. */
void report_merge(struct report *whole, struct report *part);
void report_free(struct report *report);

/* The counterexamples of a saved JSON report that share the entry of its first one. */
struct saved_report;

/* `entry` picks another entry; it may be NULL. On failure these return NULL, and a message in
 * `*error` for the caller to free. */
struct saved_report *saved_report_read(const char *path, const char *entry, char **error);
struct saved_report *saved_report_parse(const char *text, size_t size, const char *entry,
                                        char **error);
/* Compile the program with these. They live as long as the saved report. */
const struct run_settings *saved_report_settings(const struct saved_report *saved);
void saved_report_free(struct saved_report *saved);

/* `violation` if a counterexample still fails; `error` if the program has changed so that none
 * applies; `inconclusive` if only warnings were saved, since one schedule proves nothing.
 * Takes the settings from `saved`, not from `options`. `stop` may be NULL. */
void report_from_replay(struct report *report, const struct program *program,
                        const struct saved_report *saved, const struct report_options *options,
                        const atomic_int *stop);

enum report_format { FORMAT_TEXT, FORMAT_JSON, FORMAT_SARIF, FORMAT_JUNIT, FORMAT_HTML };

struct report_style {
    enum report_format format;
    bool colour;         /* for text; the caller looks at the terminal and at NO_COLOR */
    const char *version; /* of llstr; may be NULL */
};

/* False if the stream failed. It does not flush. */
bool report_write(const struct report *report, const struct report_style *style, FILE *stream);
/* The same, into a buffer that the caller frees. */
char *report_render(const struct report *report, const struct report_style *style, size_t *size);

#endif
