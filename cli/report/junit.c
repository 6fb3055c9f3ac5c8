/* JUnit XML: one test case for each entry function. An inconclusive one is an error, not a skipped
 * test, so that no dashboard shows it as passed. */
#include "report/escape.h"
#include "report/writers.h"

#include <stdlib.h>
#include <string.h>

static bool belongs_to(const struct report *report, const struct explanation *explanation,
                       const struct report_entry *entry)
{
    return report->entries.count <= 1 || !explanation->entry ||
           !strcmp(explanation->entry, entry->name);
}

static void write_attribute(FILE *out, const char *name, const char *value)
{
    fprintf(out, " %s=\"", name);
    write_escaped(out, value, ESCAPE_ATTRIBUTE);
    fputc('"', out);
}

static void write_explanations(const struct report *report, const struct report_entry *entry,
                               bool are_warnings, FILE *out)
{
    const explanation_list *list = are_warnings ? &report->warnings : &report->violations;
    for (size_t i = 0; i < list->count; i++) {
        if (!belongs_to(report, list->items[i], entry))
            continue;
        char *text = explanation_as_text(report, list->items[i], are_warnings);
        write_escaped(out, text, ESCAPE_MARKUP);
        free(text);
    }
}

static void write_failure(const struct report *report, const struct report_entry *entry, FILE *out)
{
    fputs("      <failure", out);
    for (size_t i = 0; i < report->violations.count; i++) {
        const struct explanation *first = report->violations.items[i];
        if (belongs_to(report, first, entry)) {
            write_attribute(out, "type", describe_kind(first->kind)->name);
            write_attribute(out, "message", first->headline);
            break;
        }
    }
    fputc('>', out);
    write_explanations(report, entry, false, out);
    fputs("</failure>\n", out);
}

static void write_lines(FILE *out, const char *label, char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fputs(label, out);
        write_escaped(out, texts[i], ESCAPE_MARKUP);
        fputc('\n', out);
    }
}

static void write_error(const struct report *report, const struct report_entry *entry, FILE *out)
{
    char *reason = entry->reason ? format_text("%s", entry->reason) : report_full_reason(report);
    fputs("      <error", out);
    write_attribute(out, "type", verdict_name(entry->verdict));
    write_attribute(out, "message", reason ? reason : "");
    fputc('>', out);
    write_lines(out, "", &reason, reason != NULL);
    write_lines(out, "what grew: ", &report->growth, report->growth != NULL);
    write_lines(out, "try: ", report->advice.items, report->advice.count);
    fputs("</error>\n", out);
    free(reason);
}

static void write_case(const struct report *report, const struct report_entry *entry, FILE *out)
{
    fputs("    <testcase", out);
    write_attribute(out, "classname", entry->file ? entry->file : "llstr");
    write_attribute(out, "name", entry->name);
    fprintf(out, " time=\"%.3f\">\n", entry->seconds);
    if (entry->verdict == VERDICT_VIOLATION)
        write_failure(report, entry, out);
    else if (entry->verdict != VERDICT_VERIFIED)
        write_error(report, entry, out);
    fputs("      <system-out>", out);
    write_explanations(report, entry, true, out);
    write_lines(out, "assumed: ", report->assumptions.items, report->assumptions.count);
    write_lines(out, "note: ", report->notes.items, report->notes.count);
    fputs("</system-out>\n    </testcase>\n", out);
}

void write_junit(const struct report *report, const struct report_style *style, FILE *out)
{
    (void)style;
    char name[] = "llstr";
    const struct report_entry whole = {.name = name, .verdict = report->verdict};
    const struct report_entry *entries = report->entries.count ? report->entries.items : &whole;
    size_t count = report->entries.count ? report->entries.count : 1;
    size_t counts[VERDICT_INCONCLUSIVE + 1] = {0};
    for (size_t i = 0; i < count; i++)
        counts[entries[i].verdict]++;
    char *totals =
        format_text("name=\"llstr\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
                    count, counts[VERDICT_VIOLATION],
                    counts[VERDICT_ERROR] + counts[VERDICT_INCONCLUSIVE], report->stats.seconds);
    fprintf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n", totals);
    fprintf(out, "  <testsuite %s skipped=\"0\">\n", totals);
    for (size_t i = 0; i < count; i++)
        write_case(report, &entries[i], out);
    fputs("  </testsuite>\n</testsuites>\n", out);
    free(totals);
}
