#include "compare.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static const char *text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static long number_of(const json_t *object, const char *key)
{
    return (long)json_integer_value(json_object_get(object, key));
}

static long length_of(const json_t *object, const char *key)
{
    return (long)json_array_size(json_object_get(object, key));
}

static char *compare_count(const char *what, long count, long expected)
{
    if (expected == ANY_COUNT || count == expected)
        return NULL;
    return format_text("%ld %s, expected %ld", count, what, expected);
}

static char *compare_line(const struct expectation *expectation, long line)
{
    for (size_t i = 0; i < expectation->marked_lines.count; i++)
        if (expectation->marked_lines.items[i] == line)
            return NULL;
    if (expectation->marked_lines.count == 0)
        return NULL;
    return format_text("line %ld, expected %ld", line, expectation->marked_lines.items[0]);
}

static char *compare_parts(const char *what, const char *text, const word_list *parts)
{
    for (size_t i = 0; i < parts->count; i++)
        if (!strstr(text, parts->items[i]))
            return format_text("the %s lacks '%s'", what, parts->items[i]);
    return NULL;
}

static char *compare_outcome(const struct expectation *expectation, const struct report *report,
                             const json_t *json)
{
    const json_t *first = json_array_get(json_object_get(json, "violations"), 0);
    bool is_violation = report->verdict == VERDICT_VIOLATION;
    const char *outcome = is_violation ? text_of(first, "kind") : text_of(json, "verdict");
    if (strcmp(outcome, expectation->outcome) != 0)
        return format_text("%s, expected %s", outcome, expectation->outcome);
    if (is_violation && length_of(first, "trace") == 0)
        return format_text("no trace");
    const char *message = is_violation ? text_of(first, "message") : text_of(json, "reason");
    char *fault = compare_parts("message", message, &expectation->messages);
    if (!fault && is_violation)
        fault = compare_line(expectation, number_of(first, "line"));
    if (!fault && report->verdict == VERDICT_ERROR)
        fault = compare_line(expectation, report->reason_place.line);
    return fault;
}

static char *compare_counts(const struct expectation *expectation,
                            const struct engine_options *engine, const json_t *json)
{
    char *fault =
        compare_count("violations", length_of(json, "violations"), expectation->violations);
    if (!fault)
        fault = compare_count("warnings", length_of(json, "warnings"), expectation->warnings);
    if (!fault && engine->no_warm_up && !engine->shares_early && engine->jobs <= 1)
        fault = compare_count("states", number_of(json_object_get(json, "stats"), "states"),
                              expectation->states[engine->reduction]);
    return fault;
}

static char *render(const struct report *report, enum report_format format)
{
    size_t size = 0;
    char *bytes = report_render(report, &(struct report_style){.format = format}, &size);
    char *text = format_text("%.*s", (int)size, bytes);
    free(bytes);
    return text;
}

char *compare_report(const struct expectation *expectation, const struct engine_options *engine,
                     const struct report *report)
{
    char *text = render(report, FORMAT_TEXT), *json_text = render(report, FORMAT_JSON);
    json_t *json = json_loads(json_text, JSON_REJECT_DUPLICATES, NULL);
    char *fault = json ? compare_outcome(expectation, report, json) : format_text("invalid JSON");
    if (!fault)
        fault = compare_counts(expectation, engine, json);
    if (!fault)
        fault = compare_parts("report", text, &expectation->report_parts);
    char *account = fault ? format_text("%s\n%s", fault, text) : NULL;
    json_decref(json);
    free(fault);
    free(json_text);
    free(text);
    return account;
}
