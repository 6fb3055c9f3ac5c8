#include "report/escape.h"
#include "report/writers.h"
#include "text.h"

#include <inttypes.h>

bool report_write(const struct report *report, const struct report_style *style, FILE *stream)
{
    static void (*const writers[])(const struct report *, const struct report_style *, FILE *) = {
        [FORMAT_TEXT] = write_text,   [FORMAT_JSON] = write_json, [FORMAT_SARIF] = write_sarif,
        [FORMAT_JUNIT] = write_junit, [FORMAT_HTML] = write_html,
    };
    writers[style->format](report, style, stream);
    return !ferror(stream);
}

char *report_render(const struct report *report, const struct report_style *style, size_t *size)
{
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_buffer(&text, &length);
    report_write(report, style, out);
    fclose(out);
    if (size)
        *size = length;
    return text;
}

char *report_full_reason(const struct report *report)
{
    const struct place *place = &report->reason_place;
    if (!report->reason || !place->file)
        return text_copy(report->reason);
    return format_text("%s:%" PRIu32 ": %s", place->file, place->line, report->reason);
}

static void append_count(char **text, uint64_t count, const char *noun)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    for (int i = 0; i < length; i++)
        text_append(text, "%s%c", i > 0 && (length - i) % 3 == 0 ? "," : "", digits[i]);
    text_append(text, " %s%s", noun, plural(count));
}

char *report_summary(const struct report *report)
{
    size_t races = 0;
    for (size_t i = 0; i < report->warnings.count; i++)
        races += !repeats_a_race(&report->warnings, i);
    char *line = text_copy(verdict_name(report->verdict));
    if (report->verdict == VERDICT_VERIFIED && races > 0)
        text_append(&line, ", but with %zu data race%s", races, plural(races));
    if (report->verdict == VERDICT_ERROR) {
        text_append(&line, report->stats.steps ? ": the check could not be finished"
                                               : ": nothing was checked");
        return line;
    }
    text_append(&line, ": ");
    if (report->violations.count > 1)
        text_append(&line, "%zu distinct, ", report->violations.count);
    if (report->is_replay) {
        text_append(&line, "replayed from a saved report");
        return line;
    }
    append_count(&line, report->stats.states, "state");
    if (report->stats.states == 0 && report->verdict == VERDICT_VIOLATION)
        text_append(&line, " (found by random scheduling)");
    text_append(&line, ", %.*f s", report->stats.seconds < 0.095 ? 2 : 1, report->stats.seconds);
    return line;
}
