#include "report/explain.h"

#include "report/narrate.h"
#include "report/replay.h"
#include "report/sources.h"
#include "report/subject.h"
#include "report/witness.h"
#include "text.h"
#include "trace/slice.h"

#include <stdlib.h>
#include <string.h>

/* The steps that fit on a screen along with the rest. */
enum { ROOM_FOR_STEPS = 32 };

static const struct moment *last_moment(const struct namer *namer)
{
    return &namer->record->moments.items[namer->record->moments.count - 1];
}

/* The access or the object that a failing step concerns, or NULL. */
static char *name_culprit(const struct namer *namer, const struct fault *fault)
{
    const struct moment *failure = last_moment(namer);
    const struct action *action = &namer->program->actions[fault->action];
    if (action->opcode >= OP_LOAD && action->opcode <= OP_CAS) {
        struct moment access = *failure;
        access.size = action->width;
        struct subject subject = subject_of(namer, &access);
        bool is_known = subject.variable || strcmp(subject.expression, UNKNOWN_MEMORY) != 0;
        char *text = is_known ? text_copy(subject.expression) : NULL;
        subject_free(&subject);
        return text;
    }
    if (fault->kind == FINDING_SYNC_MISUSE && address_class(fault->address) != CLASS_THREAD)
        return name_bytes(namer, fault->address, 1, failure->time).text;
    return name_pointee(namer, fault->address, NULL, failure->time).text;
}

static void write_headline(struct explanation *explanation, const struct namer *namer)
{
    const struct fault *fault = &namer->record->runner->seen;
    char *culprit = NULL;
    if (fault->cause == CAUSE_ASSERTION) {
        explanation->message = text_copy(fault->text);
        explanation->headline = format_text("assertion failed: %s", fault->text);
        return;
    }
    if (fault->cause == CAUSE_RACE) {
        culprit = name_contested(namer);
        explanation->message = format_text("data race on %s", culprit);
    } else if (fault->kind == FINDING_DEADLOCK) {
        bool is_labelled = strstr(fault->text, "deadlock") != NULL;
        explanation->message = format_text("%s%s", is_labelled ? "" : "deadlock: ", fault->text);
    } else {
        culprit = fault->action == NO_ACTION ? NULL : name_culprit(namer, fault);
        explanation->message = text_copy(fault->text);
        if (culprit)
            text_append(&explanation->message, strchr(fault->text, ':') ? " (%s)" : ": %s",
                        culprit);
    }
    explanation->headline = text_copy(explanation->message);
    free(culprit);
}

static const uint32_t *sources_of(void *debug, uint32_t action, size_t *count)
{
    return debug_sources(debug, action, count);
}

static bool decides(void *debug, uint32_t action)
{
    return debug_decides(debug, action);
}

static void add_trace(struct explanation *explanation, const struct namer *namer, bool in_full)
{
    uint32_t *distances = NULL;
    if (!in_full) {
        const struct flow_oracle oracle = {sources_of, decides, namer->program->debug};
        distances = slice_record(namer->record, &oracle);
        slice_fold(namer->record, distances, ROOM_FOR_STEPS);
    }
    narrate(explanation, namer, distances);
    free(distances);
}

static void load_sources(struct report *report, const struct explanation *explanation)
{
    sources_load(report, explanation->place.file);
    for (size_t i = 0; i < explanation->steps.count; i++)
        sources_load(report, explanation->steps.items[i].place.file);
    for (size_t i = 0; i < explanation->notes.count; i++)
        sources_load(report, explanation->notes.items[i].place.file);
    for (size_t i = 0; i < explanation->parties.count; i++)
        for (size_t j = 0; j < explanation->parties.items[i].stack.count; j++)
            sources_load(report, explanation->parties.items[i].stack.items[j].file);
}

static bool is_in_system_header(const struct program *program, uint32_t action)
{
    uint32_t file = program->positions[action].file;
    return file < program->file_count &&
           !strncmp(program->files[file], "/usr/include/", strlen("/usr/include/"));
}

/* A race or a wait in an installed header is shown where the user's own code calls it. A fault
 * outside all of the user's functions has the place of its step. */
static struct place place_of_fault(const struct explanation *explanation, const struct namer *namer)
{
    const struct fault *fault = &namer->record->runner->seen;
    size_t depth = 0;
    const uint64_t *stack = record_stack(namer->record, last_moment(namer)->stack, &depth);
    for (size_t i = 0; fault_is_of_state(fault) && i < depth; i++)
        if (!is_in_system_header(namer->program, (uint32_t)stack[i]))
            return place_of(namer->program, i > 0 ? (uint32_t)stack[i] : fault->action);
    struct place place = place_of(namer->program, fault->action);
    if (place.function)
        return place;
    const struct place *last = &explanation->steps.items[explanation->steps.count - 1].place;
    return (struct place){text_copy(last->file), text_copy(last->function), last->line,
                          last->column};
}

struct explanation *explain(struct report *report, const struct stage *stage,
                            const struct fault *fault, const route *legs,
                            const struct report_options *options)
{
    struct record *record = record_route(stage, fault, legs);
    if (!record)
        return NULL;
    struct namer namer;
    namer_start(&namer, record, options->settings.entry);
    struct explanation *explanation = allocate(1, sizeof *explanation);
    explanation->kind = fault->kind;
    explanation->entry = text_copy(options->settings.entry);
    for (size_t i = 0; i < namer.threads.count; i++)
        ARRAY_PUSH(explanation->threads, text_copy(namer.threads.items[i]));
    write_headline(explanation, &namer);
    add_values(explanation, &namer);
    add_parties(explanation, &namer);
    add_side_notes(explanation, &namer);
    add_trace(explanation, &namer, options->full_trace);
    explanation->place = place_of_fault(explanation, &namer);
    load_sources(report, explanation);
    explanation->replay = replay_section(report, stage, record->runner, &options->settings);
    namer_end(&namer);
    record_free(record);
    return explanation;
}
