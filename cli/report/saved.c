#include "report/saved.h"

#include "report/explanation.h"
#include "report/sources.h"
#include "text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_REPORT_SIZE = 1 << 30 };

const char *cause_name(unsigned cause)
{
    static const char *const names[] = {
        [CAUSE_STATED] = "other",
        [CAUSE_ASSERTION] = "assertion",
        [CAUSE_NULL] = "null",
        [CAUSE_WILD] = "wild",
        [CAUSE_OUT_OF_BOUNDS] = "out-of-bounds",
        [CAUSE_FREED] = "freed",
        [CAUSE_DEAD_FRAME] = "dead-frame",
        [CAUSE_DOUBLE_FREE] = "double-free",
        [CAUSE_LEAK] = "leak",
        [CAUSE_RACE] = "race",
        [CAUSE_WAIT_CYCLE] = "wait-cycle",
        [CAUSE_ALL_BLOCKED] = "all-blocked",
        [CAUSE_STUCK] = "stuck",
    };
    return cause < COUNT_OF(names) ? names[cause] : NULL;
}

const char *cue_name(unsigned cue)
{
#define CUE_TEXT(name, text) text,
    static const char *const names[] = {CUES(CUE_TEXT)};
#undef CUE_TEXT
    return cue < COUNT_OF(names) ? names[cue] : NULL;
}

static const char *kind_name(unsigned kind)
{
    return kind < REPORTED_KINDS ? describe_kind((enum finding_kind)kind)->name : NULL;
}

/* Keeps the first field that is wrong, so that reading can simply go on. */
struct reader {
    const char *fault;
};

static void require(struct reader *reader, bool holds, const char *field)
{
    if (!holds && !reader->fault)
        reader->fault = field;
}

static uint64_t number_in(struct reader *reader, const json_t *value, const char *field,
                          uint64_t limit)
{
    json_int_t number = json_integer_value(value);
    bool is_valid = json_is_integer(value) && number >= 0 && (uint64_t)number < limit;
    require(reader, is_valid, field);
    return is_valid ? (uint64_t)number : 0;
}

static uint64_t read_number(struct reader *reader, const json_t *object, const char *key,
                            uint64_t limit)
{
    return number_in(reader, json_object_get(object, key), key, limit);
}

static bool is_absent(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return !value || json_is_null(value);
}

static bool read_flag(struct reader *reader, const json_t *object, const char *key)
{
    require(reader, is_absent(object, key) || json_is_boolean(json_object_get(object, key)), key);
    return json_is_true(json_object_get(object, key));
}

static const char *read_text(struct reader *reader, const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    require(reader, text, key);
    return text ? text : "";
}

static const json_t *read_array(struct reader *reader, const json_t *object, const char *key)
{
    require(reader, json_is_array(json_object_get(object, key)), key);
    return json_object_get(object, key);
}

static unsigned read_name(struct reader *reader, const json_t *object, const char *key,
                          const char *(*name_of)(unsigned))
{
    const char *text = read_text(reader, object, key);
    for (unsigned i = 0; name_of(i); i++)
        if (!strcmp(name_of(i), text))
            return i;
    require(reader, false, key);
    return 0;
}

static uint32_t read_site(struct reader *reader, const json_t *object, const struct saved_run *run)
{
    return is_absent(object, "site")
               ? NO_ACTION
               : (uint32_t)read_number(reader, object, "site", run->sites.count);
}

static void read_sites(struct reader *reader, const json_t *replay, struct saved_run *run)
{
    const json_t *sites = read_array(reader, replay, "sites");
    for (size_t i = 0; i < json_array_size(sites); i++) {
        const json_t *item = json_array_get(sites, i);
        struct site site = {read_text(reader, item, "function"),
                            is_absent(item, "text") ? NULL : read_text(reader, item, "text"),
                            (uint32_t)read_number(reader, item, "line", UINT32_MAX)};
        ARRAY_PUSH(run->sites, site);
    }
}

static void read_turns(struct reader *reader, const json_t *replay, struct saved_run *run)
{
    const json_t *turns = read_array(reader, replay, "schedule");
    for (size_t i = 0; i < json_array_size(turns); i++) {
        const json_t *item = json_array_get(turns, i);
        struct turn turn = {.thread = (uint32_t)read_number(reader, item, "thread", NO_THREAD),
                            .cue = (enum cue)read_name(reader, item, "until", cue_name),
                            .action = read_site(reader, item, run),
                            .visit = read_number(reader, item, "visit", UINT64_MAX),
                            .steps = read_number(reader, item, "steps", UINT64_MAX),
                            .spurious = read_flag(reader, item, "spurious")};
        if (!is_absent(item, "choice"))
            turn.choice = (uint32_t)read_number(reader, item, "choice", MAX_CHOICES);
        require(reader, turn.visit > 0, "visit");
        ARRAY_PUSH(run->turns, turn);
    }
}

/* Handles only fix the layout, so a list that this release could not have made is left unused. */
static void read_handles(struct reader *reader, const json_t *replay, struct saved_run *run)
{
    const json_t *handles = read_array(reader, replay, "thread_handles");
    bool is_usable = json_array_size(handles) <= MAX_THREADS;
    for (size_t i = 0; is_usable && i < json_array_size(handles); i++) {
        uint64_t handle =
            number_in(reader, json_array_get(handles, i), "thread_handles", UINT64_MAX);
        is_usable = address_class(handle) == CLASS_THREAD && address_offset(handle) == 0 &&
                    (i > 0 || handle == address_make(ARENA_FIRST_THREAD, CLASS_THREAD, 0));
        for (size_t j = 0; j < i; j++)
            is_usable &= run->handles.items[j] != handle;
        ARRAY_PUSH(run->handles, handle);
    }
    if (!is_usable)
        run->handles.count = 0;
}

static void read_fault(struct reader *reader, const json_t *replay, struct saved_run *run)
{
    const json_t *fault = json_object_get(replay, "fault");
    require(reader, json_is_object(fault), "fault");
    run->cause = (enum cause)read_name(reader, fault, "cause", cause_name);
    run->site = read_site(reader, fault, run);
    require(reader, (run->cause == CAUSE_RACE) == (run->kind == FINDING_DATA_RACE), "cause");
    require(reader, (run->cause > CAUSE_RACE) == (run->kind == FINDING_DEADLOCK), "cause");
    const json_t *racers = run->cause == CAUSE_RACE ? read_array(reader, fault, "threads") : NULL;
    for (size_t i = 0; racers && i < COUNT_OF(run->racers); i++)
        run->racers[i] =
            (uint32_t)number_in(reader, json_array_get(racers, i), "threads", NO_THREAD);
}

static struct run_settings read_settings(struct reader *reader, const json_t *options)
{
    struct run_settings settings = {.svcomp = read_flag(reader, options, "svcomp"),
                                    .has_range = !is_absent(options, "nondet_range")};
    require(reader, json_is_object(options), "options");
    if (!is_absent(options, "entry"))
        settings.entry = read_text(reader, options, "entry");
    if (settings.has_range) {
        const json_t *range = read_array(reader, options, "nondet_range");
        settings.range_low = json_integer_value(json_array_get(range, 0));
        settings.range_high = json_integer_value(json_array_get(range, 1));
        require(reader,
                json_is_integer(json_array_get(range, 0)) &&
                    json_is_integer(json_array_get(range, 1)) &&
                    settings.range_low <= settings.range_high,
                "nondet_range");
    }
    return settings;
}

static bool is_same_entry(const char *a, const char *b)
{
    return !strcmp(a ? a : "main", b ? b : "main");
}

/* Returns an error for the caller to free, or NULL. */
static char *read_finding(struct saved_report *saved, const json_t *finding, const char *entry,
                          bool is_warning)
{
    struct reader reader = {0};
    const json_t *replay = json_object_get(finding, "replay");
    require(&reader, json_is_object(replay), "replay");
    uint64_t version = read_number(&reader, replay, "version", UINT32_MAX);
    if (version > REPLAY_VERSION)
        return format_text("it has version %u of the replay format, and this llstr reads only up "
                           "to %d; use a newer one",
                           (unsigned)version, REPLAY_VERSION);
    require(&reader, version > 0, "version");
    const json_t *options = json_object_get(replay, "options");
    struct run_settings settings = read_settings(&reader, options);
    if (!reader.fault && (saved->runs.count > 0 || entry) &&
        !is_same_entry(settings.entry, saved->runs.count > 0 ? saved->settings.entry : entry))
        return NULL;
    if (saved->runs.count == 0)
        saved->settings = settings;
    struct saved_run run = {
        .fingerprint = read_text(&reader, replay, "program"),
        .headline =
            read_text(&reader, finding, is_absent(finding, "headline") ? "message" : "headline"),
        .is_warning = is_warning,
        .config = {.fine = read_flag(&reader, options, "private_steps"),
                   .no_spurious = read_flag(&reader, options, "no_spurious"),
                   .volatile_is_atomic = read_flag(&reader, options, "volatile_is_atomic")},
        .kind = (enum finding_kind)read_name(&reader, finding, "kind", kind_name)};
    read_sites(&reader, replay, &run);
    read_turns(&reader, replay, &run);
    read_handles(&reader, replay, &run);
    read_fault(&reader, replay, &run);
    ARRAY_PUSH(saved->runs, run);
    return reader.fault ? format_text("its field \"%s\" is missing or invalid", reader.fault)
                        : NULL;
}

static char *read_findings(struct saved_report *saved, const char *entry)
{
    if (!json_is_integer(json_object_get(saved->json, "schema")) ||
        !json_is_array(json_object_get(saved->json, "violations")))
        return text_copy("it is no report of llstr --format=json");
    for (int is_warning = 0; is_warning <= 1 && saved->runs.count == 0; is_warning++) {
        const json_t *list = json_object_get(saved->json, is_warning ? "warnings" : "violations");
        for (size_t i = 0; i < json_array_size(list); i++) {
            char *error = read_finding(saved, json_array_get(list, i), entry, is_warning);
            if (error)
                return error;
        }
    }
    if (saved->runs.count > 0)
        return NULL;
    return format_text("it holds no counterexample%s%s", entry ? " for the entry " : "",
                       entry ? entry : "");
}

struct saved_report *saved_report_parse(const char *text, size_t size, const char *entry,
                                        char **error)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    size_t skipped = size >= 3 && !memcmp(text, byte_order_mark, 3) ? 3 : 0;
    json_error_t problem;
    struct saved_report *saved = allocate(1, sizeof *saved);
    saved->json = json_loadb(text + skipped, size - skipped, 0, &problem);
    *error = saved->json
                 ? read_findings(saved, entry)
                 : format_text("it is not valid JSON: line %d: %s", problem.line, problem.text);
    if (!*error)
        return saved;
    saved_report_free(saved);
    return NULL;
}

struct saved_report *saved_report_read(const char *path, const char *entry, char **error)
{
    size_t size = 0;
    FILE *stream = fopen(path, "rbe");
    char *text = stream ? read_stream(stream, MAX_REPORT_SIZE, &size) : NULL;
    char *cause = text ? NULL : text_copy(strerror(errno));
    if (stream)
        fclose(stream);
    struct saved_report *saved = text ? saved_report_parse(text, size, entry, &cause) : NULL;
    *error = saved ? NULL : format_text("cannot replay %s: %s", path, cause);
    free(cause);
    free(text);
    return saved;
}

const struct run_settings *saved_report_settings(const struct saved_report *saved)
{
    return &saved->settings;
}

void saved_report_free(struct saved_report *saved)
{
    if (!saved)
        return;
    for (size_t i = 0; i < saved->runs.count; i++) {
        free(saved->runs.items[i].handles.items);
        free(saved->runs.items[i].sites.items);
        free(saved->runs.items[i].turns.items);
    }
    free(saved->runs.items);
    json_decref(saved->json);
    free(saved);
}
