#include "deliver.h"

#include "output.h"
#include "progress.h"

#include <stdlib.h>
#include <unistd.h>

static bool wants_colour(const struct options *options, FILE *stream)
{
    if (options->colour != COLOUR_AUTO)
        return options->colour == COLOUR_ALWAYS;
    const char *no_colour = getenv("NO_COLOR");
    return stream && terminal_width(stream) > 0 && !(no_colour && *no_colour);
}

static void show_on_stderr(const struct options *options, const struct report *report)
{
    struct report_style style = {FORMAT_TEXT, wants_colour(options, stderr), LLSTR_VERSION};
    size_t size = 0;
    char *text = report_render(report, &style, &size);
    fwrite(text, 1, size, stderr);
    free(text);
}

static char *write_report(const struct options *options, const char *path,
                          const struct report *report)
{
    struct report_style style = {options->format, wants_colour(options, path ? NULL : stdout),
                                 LLSTR_VERSION};
    size_t size = 0;
    char *text = report_render(report, &style, &size);
    char *failure = output_write(path, text, size);
    free(text);
    return failure;
}

/* It goes through a report, which makes the file's name safe for a terminal. */
static int fail(const struct options *options, char *failure)
{
    struct report report = {0};
    report_from_reason(&report, VERDICT_ERROR, failure);
    show_on_stderr(options, &report);
    report_free(&report);
    free(failure);
    return VERDICT_ERROR;
}

int deliver_report(const struct options *options, const struct report *report)
{
    char *failure = write_report(options, options->output, report);
    if (failure) {
        /* The search may have taken hours: its outcome still goes wherever it can. */
        show_on_stderr(options, report);
        return fail(options, failure);
    }
    /* A log is to show why a build failed, even when the report went to a file or a tool. */
    bool is_wanted = report->verdict == VERDICT_ERROR || (options->output && !options->quiet);
    if (is_wanted && !output_reaches(options->output, STDERR_FILENO))
        show_on_stderr(options, report);
    return (int)report->verdict;
}

int deliver_text(const struct options *options, const char *text, size_t size)
{
    char *failure = output_write(options->output, text, size);
    return failure ? fail(options, failure) : EXIT_SUCCESS;
}
