/* The report for programs. docs/reports.md lists its fields; none is ever renamed. */
#include "report/escape.h"
#include "report/figures.h"
#include "report/writers.h"

#include <stdlib.h>
#include <string.h>

enum { SCHEMA = 1 };

static json_t *owned_text(char *text)
{
    json_t *string = json_text(text);
    free(text);
    return string;
}

static json_t *texts_as_json(const string_list *texts)
{
    json_t *array = json_array();
    for (size_t i = 0; i < texts->count; i++)
        json_array_append_new(array, json_text(texts->items[i]));
    return array;
}

static void set(json_t *object, const char *key, json_t *value)
{
    json_object_set_new(object, key, value);
}

static void set_if_given(json_t *object, const char *key, const char *text)
{
    if (text)
        set(object, key, json_text(text));
}

static json_t *with_place(json_t *object, const struct place *place)
{
    set(object, "file", json_text(place->file));
    set(object, "line", json_integer(place->line));
    set(object, "column", json_integer(place->column));
    set(object, "function", json_text(place->function));
    return object;
}

static json_t *step_as_json(const struct trace_step *step)
{
    json_t *object =
        with_place(json_pack("{sI}", "thread", (json_int_t)step->thread), &step->place);
    set(object, "text", owned_text(step_sentence(step)));
    set(object, "verb", json_text(step->verb));
    set_if_given(object, "remark", step->remark);
    set_if_given(object, "variable", step->variable);
    set_if_given(object, "before", step->before);
    set_if_given(object, "after", step->after);
    if (step->folded)
        set(object, "folded", json_integer((json_int_t)step->folded));
    if (step->is_fault)
        set(object, "fault", json_true());
    return object;
}

static json_t *party_as_json(const struct explanation *explanation, const struct party *party)
{
    json_t *stack = json_array();
    for (size_t i = 0; i < party->stack.count; i++)
        json_array_append_new(stack, with_place(json_object(), &party->stack.items[i]));
    return json_pack("{sI so so so}", "thread", (json_int_t)party->thread, "text",
                     owned_text(party_sentence(explanation, party)), "stack", stack, "locks",
                     texts_as_json(&party->locks));
}

static json_t *new_array(json_t *object, const char *key)
{
    json_t *array = json_array();
    set(object, key, array);
    return array;
}

static json_t *explanation_as_json(const struct explanation *explanation)
{
    json_t *object = json_pack("{ss so}", "kind", describe_kind(explanation->kind)->name, "message",
                               json_text(explanation->message));
    with_place(object, &explanation->place);
    set(object, "headline", json_text(explanation->headline));
    set_if_given(object, "entry", explanation->entry);
    json_t *array = new_array(object, "values");
    for (size_t i = 0; i < explanation->values.count; i++) {
        const struct shown_value *shown = &explanation->values.items[i];
        json_array_append_new(array,
                              json_pack("{so so}", "expression", json_text(shown->expression),
                                        "value", json_text(shown->value)));
    }
    array = new_array(object, "parties");
    for (size_t i = 0; i < explanation->parties.count; i++)
        json_array_append_new(array, party_as_json(explanation, &explanation->parties.items[i]));
    array = new_array(object, "notes");
    for (size_t i = 0; i < explanation->notes.count; i++) {
        const struct side_note *note = &explanation->notes.items[i];
        json_array_append_new(
            array, with_place(json_pack("{so}", "text", json_text(note->text)), &note->place));
    }
    set(object, "threads", texts_as_json(&explanation->threads));
    array = new_array(object, "trace");
    for (size_t i = 0; i < explanation->steps.count; i++)
        json_array_append_new(array, step_as_json(&explanation->steps.items[i]));
    set(object, "omitted_steps", json_integer((json_int_t)explanation->omitted));
    json_object_set(object, "replay", explanation->replay);
    return object;
}

static json_t *explanations_as_json(const explanation_list *explanations)
{
    json_t *array = json_array();
    for (size_t i = 0; i < explanations->count; i++)
        json_array_append_new(array, explanation_as_json(explanations->items[i]));
    return array;
}

static json_t *stats_as_json(const struct report *report)
{
    json_t *object = json_object();
    for (const struct figure *figure = all_figures(); figure->key; figure++)
        set(object, figure->key,
            figure->kind == FIGURE_SECONDS
                ? json_real(figure_seconds(figure, &report->stats))
                : json_integer((json_int_t)figure_count(figure, &report->stats)));
    if (!report->statistics)
        return object;
    json_t *cuts = new_array(object, "cuts");
    for (size_t i = 0; i < report->cuts.count; i++) {
        const struct report_cut *cut = &report->cuts.items[i];
        json_t *rival = cut->rival.file ? with_place(json_object(), &cut->rival) : json_null();
        json_t *item = json_pack("{sI so so}", "count", (json_int_t)cut->count, "why",
                                 json_text(cut->why), "rival", rival);
        json_array_append_new(cuts, with_place(item, &cut->place));
    }
    return object;
}

json_t *report_as_json(const struct report *report, const struct report_style *style)
{
    json_t *object =
        json_pack("{si ss}", "schema", SCHEMA, "verdict", verdict_name(report->verdict));
    set(object, "reason", owned_text(report_full_reason(report)));
    if (report->reason_place.file)
        with_place(object, &report->reason_place);
    set(object, "violations", explanations_as_json(&report->violations));
    set(object, "warnings", explanations_as_json(&report->warnings));
    set(object, "assumptions", texts_as_json(&report->assumptions));
    set(object, "notes", texts_as_json(&report->notes));
    set(object, "growth", json_text(report->growth));
    set(object, "advice", texts_as_json(&report->advice));
    json_t *entries = new_array(object, "entries");
    for (size_t i = 0; i < report->entries.count; i++) {
        const struct report_entry *entry = &report->entries.items[i];
        json_array_append_new(entries, json_pack("{so ss}", "name", json_text(entry->name),
                                                 "verdict", verdict_name(entry->verdict)));
    }
    set(object, "stats", stats_as_json(report));
    set(object, "version", json_text(style->version));
    return object;
}

/* DEL, which Jansson leaves raw, and < occur only in strings. */
void dump_json(json_t *value, bool is_in_markup, FILE *out)
{
    size_t layout = is_in_markup ? JSON_COMPACT : JSON_INDENT(2);
    char *text = json_dumps(value, layout | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(6));
    if (!text)
        abort();
    for (const char *at = text; *at;) {
        size_t length = strcspn(at, is_in_markup ? "\x7f<" : "\x7f");
        at += fwrite(at, 1, length, out) == length ? length : strlen(at);
        if (*at)
            fprintf(out, "\\u%04x", *at++);
    }
    fputc('\n', out);
    free(text);
    json_decref(value);
}

void write_json(const struct report *report, const struct report_style *style, FILE *out)
{
    dump_json(report_as_json(report, style), false, out);
}
