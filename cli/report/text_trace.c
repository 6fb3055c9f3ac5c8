#include "report/text_trace.h"

#include "report/escape.h"
#include "report/sources.h"
#include "text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_JOINED = 6, MAX_VERB = 9 };

struct widths {
    size_t thread, place, verb;
};

char *short_place(const struct report *report, const struct place *place)
{
    if (!place->file)
        return text_copy("");
    const char *name = basename(place->file);
    for (size_t i = 0; i < report->sources.count && name != place->file; i++) {
        const char *other = report->sources.items[i]->name;
        if (strcmp(other, place->file) != 0 && strcmp(basename(other), name) == 0)
            name = place->file;
    }
    if (place->line == 0)
        return format_text("%s, in %s", name, place->function);
    return format_text("%s:%" PRIu32, name, place->line);
}

static void widen(size_t *width, const char *text)
{
    size_t needed = display_width(text, strlen(text)) + 2;
    *width = needed > *width ? needed : *width;
}

static struct widths measure(const struct pen *pen, const struct explanation *explanation)
{
    struct widths widths = {0};
    for (size_t i = 0; i < explanation->steps.count; i++) {
        const struct trace_step *step = &explanation->steps.items[i];
        char *place = short_place(pen->report, &step->place);
        widen(&widths.thread, explanation->threads.items[step->thread]);
        widen(&widths.place, place);
        if (strlen(step->verb) <= MAX_VERB && strlen(step->verb) > widths.verb)
            widths.verb = strlen(step->verb);
        free(place);
    }
    return widths;
}

/* How many steps from this one on fit in one line: "create work#1, work#2". */
static size_t count_joined(const struct trace_step *steps, size_t left)
{
    size_t count = 1;
    if (strcmp(steps->verb, "create") != 0 && strcmp(steps->verb, "join") != 0)
        return count;
    while (count < left && steps[count].thread == steps->thread && !steps[count].folded &&
           !strcmp(steps[count].verb, steps->verb))
        count++;
    return count;
}

static void write_row(const struct pen *pen, const struct explanation *explanation,
                      const struct trace_step *steps, size_t count, struct widths widths)
{
    const char *ink = steps->is_fault ? INK_ERROR : INK_PLAIN;
    char *place = short_place(pen->report, &steps->place);
    fputs("  ", pen->out);
    pen_column(pen, ink_of_thread(steps->thread), explanation->threads.items[steps->thread],
               widths.thread);
    pen_column(pen, INK_FAINT, place, widths.place);
    pen_column(pen, ink, steps->verb, *steps->text ? widths.verb : 0);
    for (size_t i = 0; i < count && *steps[i].text; i++) {
        if (count <= MAX_JOINED || i < 2 || i == count - 1)
            pen_write(pen, ink, "%s %s", i > 0 ? "," : "", steps[i].text);
        else if (i == 2)
            fputs(", ...", pen->out);
    }
    if (steps->remark)
        pen_write(pen, INK_FAINT, "  (%s)", steps->remark);
    fputc('\n', pen->out);
    free(place);
}

void write_trace(const struct pen *pen, const struct explanation *explanation)
{
    const char *hint = pen->report->full_trace ? "" : " (see --full-trace)";
    struct widths widths = measure(pen, explanation);
    fputc('\n', pen->out);
    pen_write(pen, INK_STRONG, "How it happens:");
    fputc('\n', pen->out);
    for (size_t i = 0, count = 0; i < explanation->steps.count; i += count) {
        const struct trace_step *step = &explanation->steps.items[i];
        if (step->folded) {
            pen_write(pen, INK_FAINT, "  %*s... %" PRIu64 " more step%s%s",
                      (int)(widths.thread + widths.place), "", step->folded, plural(step->folded),
                      hint);
            hint = "";
            fputc('\n', pen->out);
        }
        count = count_joined(step, explanation->steps.count - i);
        write_row(pen, explanation, step, count, widths);
    }
}
