#include "check.h"

#include "cluster.h"

#include <stdlib.h>

/* Takes over the reason. */
static void give_reason(struct report *report, enum verdict verdict, char *reason)
{
    report_from_reason(report, verdict, reason);
    free(reason);
}

bool check_compile(const struct options *options, const struct watch *watch,
                   struct compilation *compilation, struct report *report)
{
    const struct run_settings *settings = &options->report.settings;
    struct frontend_options frontend = {
        .files = options->files.items,
        .file_count = options->files.count,
        .clang_flags = options->compiler_flags.items,
        .clang_flag_count = options->compiler_flags.count,
        .build_directory = options->database,
        .entry = settings->entry,
        .svcomp = settings->svcomp,
        .has_range = settings->has_range,
        .range_low = settings->range_low,
        .range_high = settings->range_high,
        .stop = &watch->stop,
    };
    frontend_compile(&frontend, compilation);
    if (!compilation->error)
        return true;
    /* Ctrl-C reaches Clang too, whose death is then no compile error. */
    if (watch->stop)
        give_reason(report, VERDICT_INCONCLUSIVE, watch_reason(watch));
    else
        report_from_reason(report, VERDICT_ERROR, compilation->error);
    return false;
}

/* NULL, with a report of why, if it fails or the run has been stopped. */
static struct program *lower(const struct watch *watch, struct compilation *compilation,
                             const char *entry, struct report *report)
{
    if (watch->stop) {
        give_reason(report, VERDICT_INCONCLUSIVE, watch_reason(watch));
        return NULL;
    }
    char *error = NULL;
    struct program *program = frontend_lower(compilation, entry, &error);
    if (!program)
        give_reason(report, VERDICT_ERROR, error);
    return program;
}

static void search(const struct options *options, struct watch *watch,
                   const struct program *program, const char *entry, struct report *report)
{
    struct engine_options engine = options->engine;
    engine.stop = &watch->stop;
    if (engine.keep_going)
        watch_be_patient(watch);
    struct search_result result = {0};
    if (options->transport)
        cluster_search(options->transport, program, &engine, &result);
    else
        engine_search(program, &engine, &result);
    if (result.finding_count > 0)
        watch_be_patient(watch);

    struct report_options reporting = options->report;
    if (reporting.settings.entry)
        reporting.settings.entry = entry;
    report_from_search(report, program, &engine, &reporting, &result);
    if (result.stopped) {
        char *reason = watch_reason(watch);
        report_set_reason(report, reason);
        free(reason);
    }
    search_result_free(&result);
}

static void add_notes(struct report *report, const struct compilation *compilation)
{
    for (size_t i = 0; i < compilation->notes.count; i++)
        report_add_note(report, compilation->notes.items[i]);
}

void check_entries(const struct options *options, struct watch *watch,
                   struct compilation *compilation, struct report *report)
{
    for (size_t i = 0; i < compilation->entries.count; i++) {
        const char *entry = compilation->entries.items[i];
        struct report part = {0};
        struct program *program = lower(watch, compilation, entry, &part);
        if (program) {
            search(options, watch, program, entry, &part);
            program_free(program);
        } else {
            ARRAY_PUSH(part.entries, (struct report_entry){.name = format_text("%s", entry),
                                                           .verdict = part.verdict});
        }
        report_merge(report, &part);
    }
    add_notes(report, compilation);
}

static void replay(const struct options *given, const struct watch *watch, struct report *report)
{
    char *error = NULL;
    struct saved_report *saved =
        saved_report_read(given->replay, given->report.settings.entry, &error);
    if (!saved) {
        give_reason(report, VERDICT_ERROR, error);
        return;
    }
    struct options options = *given;
    options.report.settings = *saved_report_settings(saved);
    struct compilation compilation = {0};
    struct program *program = check_compile(&options, watch, &compilation, report)
                                  ? lower(watch, &compilation, compilation.entries.items[0], report)
                                  : NULL;
    if (program) {
        report_from_replay(report, program, saved, &options.report, &watch->stop);
        add_notes(report, &compilation);
        program_free(program);
    }
    compilation_free(&compilation);
    saved_report_free(saved);
}

void check_program(const struct options *options, struct watch *watch, struct report *report)
{
    if (options->replay) {
        replay(options, watch, report);
        return;
    }
    struct compilation compilation = {0};
    if (check_compile(options, watch, &compilation, report))
        check_entries(options, watch, &compilation, report);
    compilation_free(&compilation);
}

bool check_dump(const struct options *options, const struct watch *watch, FILE *out,
                struct report *report)
{
    struct compilation compilation = {0};
    bool succeeded = check_compile(options, watch, &compilation, report);
    for (size_t i = 0; succeeded && i < compilation.entries.count; i++) {
        struct program *program = lower(watch, &compilation, compilation.entries.items[i], report);
        succeeded = program != NULL;
        if (program) {
            program_dump(program, out);
            program_free(program);
        }
    }
    compilation_free(&compilation);
    return succeeded;
}
