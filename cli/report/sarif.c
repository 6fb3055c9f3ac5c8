/* SARIF 2.1.0, with a thread flow for each thread of a trace. */
#include "report/escape.h"
#include "report/sources.h"
#include "report/writers.h"
#include "text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* In a message, braces make placeholders and "[text](target)" makes a link. */
static json_t *message_of(const char *text)
{
    char *plain = NULL;
    size_t size = 0;
    FILE *out = open_buffer(&plain, &size);
    for (const char *at = text; *at; at++) {
        fputc(*at, out);
        if (*at == '{' || *at == '}')
            fputc(*at, out);
        if (at[0] == ']' && at[1] == '(')
            fputc(' ', out);
    }
    fclose(out);
    json_t *message = json_pack("{so}", "text", json_text(plain));
    free(plain);
    return message;
}

/* Code scanning wants paths from the root of the checkout, where the tool is run. */
static json_t *artifact_of(const char *path)
{
    char *folder = realpath(".", NULL);
    size_t length = folder ? strlen(folder) : 0;
    if (folder && !strncmp(path, folder, length) && path[length] == '/')
        path += length + 1;
    free(folder);
    while (!strncmp(path, "./", 2))
        path += 2;
    char *uri = text_copy(*path == '/' ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        text_append(&uri, (*at < 0x80 && isalnum(*at)) || strchr("/-._~", *at) ? "%c" : "%%%02X",
                    *at);
    json_t *artifact =
        json_pack("{ss ss*}", "uri", uri, "uriBaseId", *path == '/' ? NULL : "%SRCROOT%");
    free(uri);
    return artifact;
}

/* `text` may be NULL. */
static json_t *location_of(const struct report *report, const struct place *place, const char *text)
{
    json_t *location = json_object();
    if (place->file) {
        struct source_line line = sources_line(report, place->file, place->line);
        size_t column = line.text
                            ? character_count(line.text, bytes_before(line, place->column)) + 1
                            : place->column;
        json_t *region =
            json_pack("{sI sI}", "startLine", (json_int_t)(place->line ? place->line : 1),
                      "startColumn", (json_int_t)(column ? column : 1));
        json_object_set_new(
            location, "physicalLocation",
            json_pack("{so so}", "artifactLocation", artifact_of(place->file), "region", region));
    }
    if (place->function)
        json_object_set_new(
            location, "logicalLocations",
            json_pack("[{so ss}]", "name", json_text(place->function), "kind", "function"));
    if (text)
        json_object_set_new(location, "message", message_of(text));
    return location;
}

static json_t *thread_flows_of(const struct report *report, const struct explanation *explanation)
{
    json_t *flows = json_array();
    json_t **locations = (json_t **)allocate(explanation->threads.count, sizeof *locations);
    for (size_t i = 0; i < explanation->steps.count; i++) {
        const struct trace_step *step = &explanation->steps.items[i];
        const char *thread = explanation->threads.items[step->thread];
        if (!locations[step->thread]) {
            locations[step->thread] = json_array();
            json_array_append_new(flows, json_pack("{so so so}", "id", json_text(thread), "message",
                                                   message_of(thread), "locations",
                                                   locations[step->thread]));
        }
        char *sentence = step_sentence(step);
        char *text = format_text("%zu. %s: %s", i + 1, thread, sentence);
        json_array_append_new(locations[step->thread],
                              json_pack("{so sI ss}", "location",
                                        location_of(report, &step->place, text), "executionOrder",
                                        (json_int_t)i + 1, "importance",
                                        step->is_fault ? "essential" : "important"));
        free(text);
        free(sentence);
    }
    free((void *)locations);
    return flows;
}

static json_t *stack_of(const struct report *report, const struct party *party, const char *text)
{
    json_t *frames = json_array();
    for (size_t i = 0; i < party->stack.count; i++)
        json_array_append_new(frames, json_pack("{so sI}", "location",
                                                location_of(report, &party->stack.items[i], NULL),
                                                "threadId", (json_int_t)party->thread));
    return json_pack("{so so}", "message", message_of(text), "frames", frames);
}

static void relate(json_t *related, json_t *location)
{
    json_object_set_new(location, "id", json_integer((json_int_t)json_array_size(related) + 1));
    json_array_append_new(related, location);
}

static json_t *result_of(const struct report *report, const struct explanation *explanation,
                         const char *level)
{
    char *text = text_copy(explanation->headline);
    for (size_t i = 0; i < explanation->values.count; i++)
        text_append(&text, "\n%s is %s", explanation->values.items[i].expression,
                    explanation->values.items[i].value);
    json_t *stacks = json_array();
    json_t *related = json_array();
    for (size_t i = 0; i < explanation->parties.count; i++) {
        const struct party *party = &explanation->parties.items[i];
        char *sentence = party_sentence(explanation, party);
        json_array_append_new(stacks, stack_of(report, party, sentence));
        if (explanation->parties.count > 1 && party->stack.count > 0) {
            text_append(&text, "\n%s", sentence);
            relate(related, location_of(report, &party->stack.items[0], sentence));
        }
        free(sentence);
    }
    for (size_t i = 0; i < explanation->notes.count; i++)
        relate(related, location_of(report, &explanation->notes.items[i].place,
                                    explanation->notes.items[i].text));
    json_t *result = json_pack(
        "{ss si ss so s[o] s[{so}] so so}", "ruleId", describe_kind(explanation->kind)->name,
        "ruleIndex", (int)explanation->kind, "level", level, "message", message_of(text),
        "locations", location_of(report, &explanation->place, NULL), "codeFlows", "threadFlows",
        thread_flows_of(report, explanation), "stacks", stacks, "relatedLocations", related);
    free(text);
    return result;
}

static json_t *all_rules(void)
{
    json_t *rules = json_array();
    for (int kind = 0; kind < REPORTED_KINDS; kind++) {
        const struct kind_description *about = describe_kind((enum finding_kind)kind);
        json_array_append_new(
            rules, json_pack("{ss s{ss} s{ss} s{ss} s{ss} s{ss s[ss]}}", "id", about->name,
                             "shortDescription", "text", about->title, "fullDescription", "text",
                             about->summary, "help", "text", about->summary, "defaultConfiguration",
                             "level", kind == FINDING_DATA_RACE ? "warning" : "error", "properties",
                             "precision", "very-high", "tags", "correctness", "concurrency"));
    }
    return rules;
}

static void notify(json_t *notifications, const char *level, const char *label, char *const *texts,
                   size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char *text = format_text("%s%s", label, texts[i]);
        json_array_append_new(notifications,
                              json_pack("{ss so}", "level", level, "message", message_of(text)));
        free(text);
    }
}

/* A search that was cut short has not succeeded: its empty list of results is no clean bill. */
static json_t *invocation_of(const struct report *report)
{
    json_t *notifications = json_array();
    char *reason = report_full_reason(report);
    notify(notifications, report->verdict == VERDICT_ERROR ? "error" : "warning", "", &reason,
           reason != NULL);
    notify(notifications, "note", "what grew: ", &report->growth, report->growth != NULL);
    notify(notifications, "note", "try: ", report->advice.items, report->advice.count);
    notify(notifications, "note", "assumed: ", report->assumptions.items,
           report->assumptions.count);
    notify(notifications, "note", "", report->notes.items, report->notes.count);
    free(reason);
    return json_pack("{sb si ss so}", "executionSuccessful", report->verdict <= VERDICT_VIOLATION,
                     "exitCode", (int)report->verdict, "exitCodeDescription",
                     verdict_name(report->verdict), "toolExecutionNotifications", notifications);
}

void write_sarif(const struct report *report, const struct report_style *style, FILE *out)
{
    json_t *results = json_array();
    for (size_t i = 0; i < report->violations.count; i++)
        json_array_append_new(results, result_of(report, report->violations.items[i], "error"));
    for (size_t i = 0; i < report->warnings.count; i++)
        json_array_append_new(results, result_of(report, report->warnings.items[i], "warning"));
    json_t *run =
        json_pack("{s{s{ss ss* so}} s[o] ss so}", "tool", "driver", "name", "llstr", "version",
                  style->version, "rules", all_rules(), "invocations", invocation_of(report),
                  "columnKind", "unicodeCodePoints", "results", results);
    dump_json(json_pack("{ss ss s[o]}", "$schema", "https://json.schemastore.org/sarif-2.1.0.json",
                        "version", "2.1.0", "runs", run),
              false, out);
}
