/* One finding in the source's own words. It owns its strings; threads are indices into `threads`.
 */
#ifndef LLSTR_EXPLANATION_H
#define LLSTR_EXPLANATION_H

#include "report.h"

#include <jansson.h>

struct trace_step {
    uint32_t thread;
    struct place place;
    char *verb;
    char *text;   /* what follows the verb; may be empty */
    char *remark; /* or NULL */
    /* The variable or lock that it concerns, and its value; or NULL. */
    char *variable, *before, *after;
    uint64_t folded; /* how many steps that bear on the fault were left out before this one */
    bool is_fault;
};

/* A thread at the moment of the fault. */
struct party {
    uint32_t thread;
    char *text;                /* what it does, as the rest of a sentence */
    ARRAY(struct place) stack; /* innermost first */
    string_list locks;
};

struct shown_value {
    char *expression, *value;
};

struct side_note {
    struct place place;
    char *text;
};

struct explanation {
    enum finding_kind kind;
    char *message;  /* for an assertion, the bare expression */
    char *headline; /* the message as a sentence of its own */
    struct place place;
    char *entry; /* NULL for main */
    ARRAY(struct shown_value) values;
    ARRAY(struct party) parties;
    ARRAY(struct side_note) notes;
    string_list threads;
    ARRAY(struct trace_step) steps;
    uint64_t omitted; /* steps that are not in the trace */
    json_t *replay;
};

void explanation_free(struct explanation *explanation);

/* Unknown for NO_ACTION and for an action of a model. */
struct place place_of(const struct program *program, uint32_t action);
void place_free(struct place *place);
void string_list_free(string_list *list);

/* "read counter = 0", for the caller to free. */
char *step_sentence(const struct trace_step *step);
/* "work#1 writes counter, holding m", for the caller to free. */
char *party_sentence(const struct explanation *explanation, const struct party *party);

/* Whether an earlier race is on the same variable and the same two lines, as the read and the write
 * of one increment are. */
bool repeats_a_race(const explanation_list *list, size_t index);

struct kind_description {
    const char *name, *title, *summary;
};

enum { REPORTED_KINDS = FINDING_UNDEFINED + 1 };

const struct kind_description *describe_kind(enum finding_kind kind);
const char *verdict_name(enum verdict verdict);

#endif
