#include "check.h"
#include "deliver.h"
#include "options/help.h"
#include "options/values.h"
#include "output.h"
#include "progress.h"
#include "ranks.h"
#include "resources.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct run {
    struct options options;
    struct watch watch;
    struct progress progress;
};

static void show_progress(void *context, const struct search_stats *stats)
{
    progress_update(context, stats, seconds_now());
}

static int give_up(void *context, const char *reason)
{
    struct run *run = context;
    struct report report = {0};
    report_from_reason(&report, VERDICT_INCONCLUSIVE, reason);
    report.stats = progress_finish(&run->progress);
    return deliver_report(&run->options, &report);
}

/* Otherwise the next file that is opened would get the report or the progress. */
static void occupy_standard_descriptors(void)
{
    for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", O_RDONLY);
}

static void fit_to_machine(struct options *options)
{
    struct engine_options *engine = &options->engine;
    if (!engine->max_memory)
        engine->max_memory = ranks_share_of_memory(options->transport, usable_memory("") / 4 * 3);
    if (!engine->jobs) {
        unsigned cores = ranks_share_of_cores(options->transport, usable_cores(""));
        engine->jobs = cores < MAX_JOBS ? cores : MAX_JOBS;
    }
}

/* Whatever stands in the way of the run ends up in options.error. */
static void prepare(struct run *run)
{
    struct options *options = &run->options;
    char *refusal = output_check(options);
    if (refusal) {
        free(options->error);
        options->error = refusal;
        options->output = NULL;
    }
    progress_start(&run->progress, options->quiet ? NULL : stderr, terminal_width(stderr),
                   seconds_now());
    options->engine.progress = show_progress;
    options->engine.context = &run->progress;

    run->watch.timeout = options->error ? 0 : options->timeout;
    run->watch.give_up = give_up;
    run->watch.context = run;
    int error = watch_start(&run->watch);
    if (error && !options->error)
        options->error = format_text("cannot start a thread: %s", strerror(error));
}

/* Returns true if the outcome is the text in `out`, and false if it is the report. */
static bool perform(struct run *run, FILE *out, struct report *report)
{
    const struct options *options = &run->options;
    if (options->error) {
        report_from_reason(report, VERDICT_ERROR, options->error);
        return false;
    }
    if (options->help) {
        help_write(out);
        return true;
    }
    if (options->version) {
        fputs("llstr " LLSTR_VERSION " (LLVM " LLSTR_LLVM_VERSION ")\n", out);
        return true;
    }
    if (options->dump_actions)
        return check_dump(options, &run->watch, out, report);
    check_program(options, &run->watch, report);
    return false;
}

static int perform_and_deliver(struct run *run)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        abort();
    struct report report = {0};
    bool is_text = perform(run, out, &report);
    fclose(out);

    watch_claim(&run->watch);
    progress_finish(&run->progress);
    int code =
        is_text ? deliver_text(&run->options, text, size) : deliver_report(&run->options, &report);
    report_free(&report);
    free(text);
    return code;
}

int main(int count, char **words)
{
    occupy_standard_descriptors();
    struct run run = {0};
    options_parse(&run.options, count > 0 ? (size_t)count - 1 : 0, (const char *const *)words + 1);
    if (run.options.mpi)
        ranks_join(&run.options);
    fit_to_machine(&run.options);
    int code = EXIT_SUCCESS;
    if (ranks_is_follower(run.options.transport)) {
        ranks_follow(&run.options);
    } else {
        prepare(&run);
        code = perform_and_deliver(&run);
        watch_end(&run.watch);
        ranks_dismiss(run.options.transport);
    }
    options_free(&run.options);
    return code;
}
