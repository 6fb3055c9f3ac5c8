/* The report for somebody whose build has just failed. */
#include "text.h"

#include "report/escape.h"
#include "report/figures.h"
#include "report/text_trace.h"
#include "report/writers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FRAMES_SHOWN = 8, MAX_PARTIES_SHOWN = 8, MAX_CUTS_SHOWN = 12 };

static void write_party(const struct pen *pen, const struct explanation *explanation,
                        const struct party *party)
{
    char *sentence = party_sentence(explanation, party);
    size_t name_length = strlen(explanation->threads.items[party->thread]);
    pen_write(pen, ink_of_thread(party->thread), "  %.*s", (int)name_length, sentence);
    pen_write(pen, INK_PLAIN, "%s", sentence + name_length);
    fputc('\n', pen->out);
    free(sentence);
    for (size_t i = 0; i < party->stack.count && i <= MAX_FRAMES_SHOWN; i++) {
        char *place = short_place(pen->report, &party->stack.items[i]);
        if (i == MAX_FRAMES_SHOWN)
            pen_write(pen, INK_FAINT, "      ...");
        else
            pen_write(pen, INK_FAINT, "      %s %s at %s", i == 0 ? "in" : "from",
                      party->stack.items[i].function, place);
        fputc('\n', pen->out);
        free(place);
    }
}

/* The first line has said all there is about a lone thread in its start function. */
static void write_parties(const struct pen *pen, const struct explanation *explanation)
{
    size_t count = explanation->parties.count;
    if (count == 1 && explanation->parties.items[0].stack.count <= 1 &&
        explanation->kind != FINDING_DEADLOCK)
        return;
    for (size_t i = 0; i < count && i < MAX_PARTIES_SHOWN; i++)
        write_party(pen, explanation, &explanation->parties.items[i]);
    if (count > MAX_PARTIES_SHOWN)
        fprintf(pen->out, "  and %zu more\n", count - MAX_PARTIES_SHOWN);
}

static void write_explanation(const struct pen *pen, const struct explanation *explanation,
                              bool is_warning, bool with_trace)
{
    pen_begin_message(pen, &explanation->place, is_warning ? INK_WARNING : INK_ERROR,
                      is_warning ? "warning" : "error");
    pen_write(pen, INK_STRONG, "%s", explanation->headline);
    fputc('\n', pen->out);
    string_list captions = {0};
    for (size_t i = 0; i < explanation->values.count; i++)
        ARRAY_PUSH(captions, format_text("%s is %s", explanation->values.items[i].expression,
                                         explanation->values.items[i].value));
    pen_quote(pen, &explanation->place, &captions);
    string_list_free(&captions);
    write_parties(pen, explanation);
    for (size_t i = 0; i < explanation->notes.count; i++) {
        const struct side_note *note = &explanation->notes.items[i];
        char *place = short_place(pen->report, &note->place);
        pen_write(pen, INK_PLAIN, "  %s%s%s", note->text, *place ? " at " : "", place);
        fputc('\n', pen->out);
        free(place);
    }
    if (with_trace)
        write_trace(pen, explanation);
    fputc('\n', pen->out);
}

char *explanation_as_text(const struct report *report, const struct explanation *explanation,
                          bool is_warning)
{
    char *text = NULL;
    size_t size = 0;
    struct pen pen = {.report = report, .out = open_buffer(&text, &size)};
    write_explanation(&pen, explanation, is_warning, true);
    fclose(pen.out);
    return text;
}

static void write_reason(const struct pen *pen)
{
    const struct report *report = pen->report;
    bool is_error = report->verdict == VERDICT_ERROR;
    size_t length = strlen(report->reason);
    while (length > 0 && report->reason[length - 1] == '\n')
        length--;
    pen_begin_message(pen, &report->reason_place, is_error ? INK_ERROR : INK_WARNING,
                      is_error ? "error" : "incomplete");
    write_escaped_bytes(pen->out, report->reason, length, ESCAPE_LINES);
    fputc('\n', pen->out);
    pen_quote(pen, &report->reason_place, NULL);
}

static void write_labelled(const struct pen *pen, const char *label, char *const *texts,
                           size_t count)
{
    for (size_t i = 0; i < count; i++) {
        pen_write(pen, INK_NOTE, "%s:", label);
        pen_write(pen, INK_PLAIN, " %s", texts[i]);
        fputc('\n', pen->out);
    }
}

static void write_cut(const struct pen *pen, const struct report_cut *cut)
{
    char *place = short_place(pen->report, &cut->place);
    char *rival = short_place(pen->report, &cut->rival);
    pen_write(pen, INK_PLAIN, "%14" PRIu64 "  %s%s%s", cut->count, place, *place ? ": " : "",
              cut->why);
    if (*rival)
        pen_write(pen, INK_PLAIN, " (conflicts with %s)", rival);
    fputc('\n', pen->out);
    free(place);
    free(rival);
}

static void write_statistics(const struct pen *pen)
{
    const struct search_stats *stats = &pen->report->stats;
    pen_write(pen, INK_STRONG, "Statistics:");
    fputc('\n', pen->out);
    for (const struct figure *figure = all_figures(); figure->key; figure++) {
        if (figure->kind == FIGURE_SECONDS)
            fprintf(pen->out, "%14.3f  %s\n", figure_seconds(figure, stats), figure->label);
        else
            fprintf(pen->out, "%14" PRIu64 "  %s\n", figure_count(figure, stats), figure->label);
    }
    if (stats->transactions > 0)
        fprintf(pen->out, "%14.1f  operations in a transaction, on average\n",
                (double)stats->operations / (double)stats->transactions);
    if (pen->report->cuts.count > 0) {
        fputc('\n', pen->out);
        pen_write(pen, INK_STRONG, "Where transactions end:");
        fputc('\n', pen->out);
    }
    for (size_t i = 0; i < pen->report->cuts.count && i < MAX_CUTS_SHOWN; i++)
        write_cut(pen, &pen->report->cuts.items[i]);
    fputc('\n', pen->out);
}

static const char *ink_of_verdict(enum verdict verdict)
{
    return verdict == VERDICT_VERIFIED       ? INK_GOOD
           : verdict == VERDICT_INCONCLUSIVE ? INK_WARNING
                                             : INK_ERROR;
}

static void write_entries(const struct pen *pen)
{
    for (size_t i = 0; i < pen->report->entries.count; i++) {
        const struct report_entry *entry = &pen->report->entries.items[i];
        pen_write(pen, ink_of_verdict(entry->verdict), "  %-13s", verdict_name(entry->verdict));
        pen_write(pen, INK_PLAIN, "%s", entry->name);
        fputc('\n', pen->out);
    }
}

void write_text(const struct report *report, const struct report_style *style, FILE *out)
{
    const struct pen *pen = &(struct pen){report, out, style->colour};
    for (size_t i = 0; i < report->violations.count; i++)
        write_explanation(pen, report->violations.items[i], false, true);
    /* The two stacks nearly always explain a race, so warnings leave the screen to what is worse.
     */
    for (size_t i = 0; i < report->warnings.count; i++)
        if (!repeats_a_race(&report->warnings, i))
            write_explanation(pen, report->warnings.items[i], true,
                              report->full_trace || (i == 0 && report->violations.count == 0));
    if (report->statistics)
        write_statistics(pen);
    if (report->reason)
        write_reason(pen);
    write_labelled(pen, "what grew", &report->growth, report->growth != NULL);
    write_labelled(pen, "try", report->advice.items, report->advice.count);
    /* A counterexample needs no assumption to be real. */
    if (report->verdict != VERDICT_VIOLATION || report->entries.count > 1)
        write_labelled(pen, "assumed", report->assumptions.items, report->assumptions.count);
    write_labelled(pen, "note", report->notes.items, report->notes.count);
    if (report->entries.count > 1)
        write_entries(pen);
    char *summary = report_summary(report);
    bool is_clouded = report->verdict == VERDICT_VERIFIED && report->warnings.count > 0;
    pen_write(pen, is_clouded ? INK_WARNING : ink_of_verdict(report->verdict), "%s", summary);
    fputc('\n', out);
    free(summary);
}
