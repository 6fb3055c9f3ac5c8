#include "report/subject.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

enum { LOCK_WORD_SIZE = 4 };

static struct expression source_of(const struct namer *namer, const struct moment *moment,
                                   uint64_t size, uint32_t *action)
{
    struct debug_info *debug = namer->program->debug;
    size_t depth = 0;
    const uint64_t *stack = record_stack(namer->record, moment->stack, &depth);
    int parameter = depth > 1 ? debug_accessor_parameter(debug, moment->action) : -1;
    if (parameter < 0)
        return debug_target(debug, moment->action, FIRST_POINTER, size);
    *action = (uint32_t)stack[1];
    return debug_target(debug, (uint32_t)stack[1], parameter, size);
}

struct subject subject_of(const struct namer *namer, const struct moment *moment)
{
    struct subject subject = {.action = moment->action};
    uint64_t size = moment->size ? moment->size : LOCK_WORD_SIZE;
    struct expression variable = name_bytes(namer, moment->address, size, moment->time);
    /* Which of a call's arguments a library touches is known only for locks and the like. */
    bool is_anywhere =
        moment->callee != NO_FUNCTION && (moment->deed == DID_CALL || moment->deed >= DID_FAIL);
    struct expression source =
        is_anywhere ? (struct expression){0} : source_of(namer, moment, size, &subject.action);
    subject.variable = variable.text;
    subject.expression =
        source.text ? source.text : text_copy(variable.text ? variable.text : UNKNOWN_MEMORY);
    subject.type =
        variable.type && (!source.type || source.type->size != size) ? variable.type : source.type;
    return subject;
}

void subject_free(struct subject *subject)
{
    free(subject->expression);
    free(subject->variable);
}

static bool has_ended(const struct record *record, uint32_t number)
{
    uint32_t thread = record->runner->created.items[number];
    return record->runner->number_of[thread] != number ||
           machine_status(record->runner->machine, thread) != THREAD_READY;
}

static void append_stuck_value(char **text, const struct namer *namer, const struct moment *moment,
                               const struct type *type)
{
    struct object_view object;
    uint64_t offset = address_offset(moment->address);
    if (!moment->size ||
        !machine_object(namer->record->runner->machine, moment->address, &object) ||
        offset + moment->size > object.size)
        return;
    char *value = name_value(namer, object.bytes + offset, moment->size, type, moment->time);
    text_append(text, ", which is %s", value);
    free(value);
}

char *describe_wait(const struct namer *namer, const struct moment *moment)
{
    uint32_t joined = record_thread_at(namer->record, moment->address, moment->time);
    const char *call = name_callee(namer, moment);
    if (joined != NO_THREAD)
        return format_text("for %s to end", namer->threads.items[joined]);
    if (!moment->address)
        return format_text("%s%s", call ? "in " : "for ever", call ? call : "");
    struct subject subject = subject_of(namer, moment);
    const char *name = subject.variable ? subject.variable : subject.expression;
    char *text = NULL;
    if (moment->partner != NO_THREAD) {
        text = format_text("for %s, held by %s%s", name, namer->threads.items[moment->partner],
                           has_ended(namer->record, moment->partner) ? ", which has ended" : "");
    } else if (!call) {
        text = format_text("on %s", name);
        append_stuck_value(&text, namer, moment, subject.type);
    } else if (strstr(call, "cond_") || strstr(call, "cnd_")) {
        text = format_text("on %s for a signal that never comes", name);
    } else if (!strcmp(call, "syscall")) {
        text = format_text("on the futex %s for a wake that never comes", name);
    } else {
        text = format_text("in %s on %s", call, name);
    }
    subject_free(&subject);
    return text;
}
