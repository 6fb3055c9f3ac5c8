/* The replay sections of a JSON report, checked and unpacked. docs/reports.md defines the format.
 * Every later release must go on reading every version of it. */
#ifndef LLSTR_SAVED_H
#define LLSTR_SAVED_H

#include "report.h"
#include "trace/script.h"

#include <jansson.h>

enum { REPLAY_VERSION = 1 };

/* A line of the user's code. The strings belong to the JSON. */
struct site {
    const char *function, *text; /* the text may be NULL */
    uint32_t line;
};

/* In a saved run, what would be an action is an index into the sites, or NO_ACTION. Threads are
 * numbered in order of creation. */
struct saved_run {
    const char *fingerprint, *headline;
    bool is_warning;
    struct machine_config config;
    ARRAY(uint64_t) handles;
    ARRAY(struct site) sites;
    enum finding_kind kind;
    enum cause cause;
    uint32_t site, racers[2];
    script turns;
};

struct saved_report {
    json_t *json;
    struct run_settings settings;
    ARRAY(struct saved_run) runs;
};

/* NULL past the last. */
const char *cause_name(unsigned cause);
const char *cue_name(unsigned cue);

#endif
