#include "report.h"

#include "report/advice.h"
#include "report/explain.h"
#include "report/figures.h"
#include "report/sources.h"
#include "report/verdict.h"
#include "report/writers.h"
#include "text.h"
#include "trace/shorten.h"

#include <stdlib.h>
#include <string.h>

/* Actions to spend on shortening: most on the first violation, which is the one that gets read. */
enum { EFFORT_FIRST = 20000000, EFFORT_LATER = 1000000 };

static void add_once(string_list *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (!strcmp(list->items[i], text))
            return;
    ARRAY_PUSH(*list, text_copy(text));
}

void report_add_note(struct report *report, const char *note)
{
    add_once(&report->notes, note);
}

void report_set_reason(struct report *report, const char *reason)
{
    free(report->reason);
    report->reason = text_copy(reason);
    place_free(&report->reason_place);
}

void report_from_reason(struct report *report, enum verdict verdict, const char *reason)
{
    *report = (struct report){.verdict = verdict, .reason = text_copy(reason)};
}

static struct explanation *replay_and_explain(struct report *report, const struct stage *stage,
                                              const struct finding *finding,
                                              const struct report_options *options,
                                              const atomic_int *stop)
{
    struct explanation *explanation = NULL;
    struct runner *runner = runner_new(stage, &finding->fault);
    if (runner_replay(runner, &finding->schedule)) {
        bool is_first = !finding->is_warning && report->violations.count == 0;
        route shorter = shorten_route(stage, runner, is_first ? EFFORT_FIRST : EFFORT_LATER, stop);
        explanation = explain(report, stage, &runner->seen, &shorter, options);
        if (!explanation)
            explanation = explain(report, stage, &runner->seen, &runner->taken, options);
        free(shorter.items);
    }
    runner_free(runner);
    return explanation;
}

/* The search and the replay disagree, so neither a proof nor this bug can be trusted. */
static void doubt(struct report *report, const struct program *program, const struct fault *fault)
{
    char *text = format_text("the search found a fault (%s: %s) that did not happen when its "
                             "schedule was replayed; this is a bug in llstr",
                             describe_kind(fault->kind)->name, fault->text);
    if (report->violations.count > 0 || report->verdict == VERDICT_ERROR) {
        report_add_note(report, text);
    } else {
        report->verdict = VERDICT_INCONCLUSIVE;
        report_set_reason(report, text);
        report->reason_place = place_of(program, fault->action);
    }
    free(text);
}

static void add_findings(struct report *report, const struct program *program,
                         const struct engine_options *engine, const struct report_options *options,
                         const struct search_result *result)
{
    const struct fault *doubtful = NULL;
    for (size_t i = 0; i < result->finding_count; i++) {
        const struct finding *finding = &result->findings[i];
        const struct stage stage = {program,
                                    result->thread_handles,
                                    result->thread_count,
                                    {.fine = finding->schedule.fine,
                                     .no_spurious = engine->no_spurious,
                                     .volatile_is_atomic = engine->volatile_is_atomic}};
        struct explanation *explanation =
            replay_and_explain(report, &stage, finding, options, engine->stop);
        if (explanation)
            report_add_explanation(report, explanation, finding->is_warning);
        else
            doubtful = &finding->fault;
    }
    if (doubtful)
        doubt(report, program, doubtful);
}

void report_add_explanation(struct report *report, struct explanation *explanation, bool is_warning)
{
    explanation_list *list = is_warning ? &report->warnings : &report->violations;
    ARRAY_PUSH(*list, explanation);
}

static const char *file_of_entry(const struct program *program, const char *name)
{
    for (uint32_t i = 0; i < program->function_count; i++) {
        const struct function *function = &program->functions[i];
        uint32_t file = program->positions[function->entry].file;
        if (!function->is_model && !strcmp(function->name, name) && file < program->file_count)
            return program->files[file];
    }
    return NULL;
}

void report_conclude(struct report *report, const struct program *program, const char *entry)
{
    if (program->uses_weak_orders)
        report_add_note(report, "the program uses memory orders weaker than seq_cst. llstr treats "
                                "them as seq_cst (sequential consistency), so bugs that need a "
                                "reordering by the compiler or the processor are not covered");
    sources_load(report, report->reason_place.file);
    entry = entry ? entry : "main";
    ARRAY_PUSH(report->entries,
               (struct report_entry){.name = text_copy(entry),
                                     .verdict = report->verdict,
                                     .file = text_copy(file_of_entry(program, entry)),
                                     .seconds = report->stats.seconds});
}

void report_from_search(struct report *report, const struct program *program,
                        const struct engine_options *engine, const struct report_options *options,
                        const struct search_result *result)
{
    report_from_reason(report, result->verdict, result->reason);
    report->stats = result->stats;
    report->statistics = options->statistics;
    report->full_trace = options->full_trace;
    if (result->reason)
        report->reason_place = place_of(program, result->reason_action);
    for (size_t i = 0; i < result->assumption_count; i++)
        add_once(&report->assumptions, result->assumptions[i]);
    for (size_t i = 0; i < result->cut_count; i++) {
        const struct cut_site *cut = &result->cuts[i];
        ARRAY_PUSH(report->cuts, (struct report_cut){place_of(program, cut->action),
                                                     place_of(program, cut->rival),
                                                     text_copy(cut->why), cut->count});
    }
    if (result->verdict == VERDICT_INCONCLUSIVE)
        advise(report, program, engine, result);
    add_findings(report, program, engine, options, result);
    report_conclude(report, program, options->settings.entry);
}

#define MOVE_ITEMS(to, from)                                                                       \
    for (size_t moved = 0; moved < (from).count; moved++)                                          \
        ARRAY_PUSH(to, (from).items[moved]);                                                       \
    (from).count = 0

static void add_all_once(string_list *to, const string_list *from)
{
    for (size_t i = 0; i < from->count; i++)
        add_once(to, from->items[i]);
}

static bool outranks(enum verdict a, enum verdict b)
{
    static const int ranks[] = {[VERDICT_VERIFIED] = 0,
                                [VERDICT_INCONCLUSIVE] = 1,
                                [VERDICT_ERROR] = 2,
                                [VERDICT_VIOLATION] = 3};
    return ranks[a] > ranks[b];
}

static void give_reason_to_entry(struct report *report)
{
    if (report->entries.count == 1 && !report->entries.items[0].reason)
        report->entries.items[0].reason = report_full_reason(report);
}

void report_merge(struct report *whole, struct report *part)
{
    give_reason_to_entry(part);
    if (outranks(part->verdict, whole->verdict)) {
        struct report old = *whole;
        whole->verdict = part->verdict;
        whole->reason = part->reason;
        whole->reason_place = part->reason_place;
        part->reason = old.reason;
        part->reason_place = old.reason_place;
    }
    if (!whole->growth) {
        whole->growth = text_copy(part->growth);
        add_all_once(&whole->advice, &part->advice);
    }
    whole->statistics |= part->statistics;
    whole->full_trace |= part->full_trace;
    figures_add(&whole->stats, &part->stats);
    add_all_once(&whole->assumptions, &part->assumptions);
    add_all_once(&whole->notes, &part->notes);
    MOVE_ITEMS(whole->violations, part->violations);
    MOVE_ITEMS(whole->warnings, part->warnings);
    MOVE_ITEMS(whole->cuts, part->cuts);
    MOVE_ITEMS(whole->entries, part->entries);
    for (size_t i = 0; i < part->sources.count; i++)
        sources_load(whole, part->sources.items[i]->name);
    report_free(part);
}

static void free_explanations(explanation_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        explanation_free(list->items[i]);
    free((void *)list->items);
}

void report_free(struct report *report)
{
    for (size_t i = 0; i < report->cuts.count; i++) {
        place_free(&report->cuts.items[i].place);
        place_free(&report->cuts.items[i].rival);
        free(report->cuts.items[i].why);
    }
    for (size_t i = 0; i < report->entries.count; i++) {
        free(report->entries.items[i].name);
        free(report->entries.items[i].file);
        free(report->entries.items[i].reason);
    }
    for (size_t i = 0; i < report->sources.count; i++)
        source_file_free(report->sources.items[i]);
    free(report->cuts.items);
    free(report->entries.items);
    free((void *)report->sources.items);
    free_explanations(&report->violations);
    free_explanations(&report->warnings);
    string_list_free(&report->assumptions);
    string_list_free(&report->notes);
    string_list_free(&report->advice);
    place_free(&report->reason_place);
    free(report->reason);
    free(report->growth);
    *report = (struct report){0};
}
