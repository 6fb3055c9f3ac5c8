#include "report/witness.h"

#include "report/subject.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_VALUES = 6, LOCK_WORD_SIZE = 4 };

struct reading {
    uint8_t bytes[VALUE_SIZE];
    uint64_t size, time; /* the size is 0 if there is no value */
    const struct type *type;
};

static const struct moment *failure_of(const struct record *record)
{
    return &record->moments.items[record->moments.count - 1];
}

static struct reading read_word(uint64_t word, const struct type *type, uint64_t time)
{
    struct reading reading = {
        .size = type && type->size <= sizeof word ? type->size : 0, .time = time, .type = type};
    memcpy(reading.bytes, &word, sizeof word);
    return reading;
}

static struct reading read_slot(const struct record *record, const struct operand *operand)
{
    struct machine *machine = record->runner->machine;
    const struct fault *fault = &record->runner->seen;
    for (uint32_t depth = machine_depth(machine, fault->thread); depth-- > 0;) {
        struct frame_view frame = machine_frame(machine, fault->thread, depth);
        if (frame.action == fault->action)
            return read_word(frame.slots[operand->source], operand->expression.type, NEVER);
    }
    return (struct reading){0};
}

static struct reading read_step(const struct namer *namer, const struct operand *operand)
{
    const struct record *record = namer->record;
    uint32_t thread = failure_of(record)->thread;
    const struct call_result *result = &record->results[operand->source];
    const struct type *type = debug_result_type(namer->program->debug, operand->source);
    if (result->is_known && result->thread == thread)
        return read_word(result->value, type, result->time);
    for (size_t i = record->ending; i-- > 0;) {
        const struct moment *moment = &record->moments.items[i];
        if (moment->thread != thread || moment->action != operand->source ||
            moment->deed != DID_READ)
            continue;
        struct subject subject = subject_of(namer, moment);
        struct reading reading = {.size = moment->size, .time = moment->time, .type = subject.type};
        memcpy(reading.bytes, moment->after, VALUE_SIZE);
        subject_free(&subject);
        return reading;
    }
    return (struct reading){0};
}

static void add_value(struct explanation *explanation, const char *expression, char *value)
{
    bool is_new = explanation->values.count < MAX_VALUES;
    for (size_t i = 0; i < explanation->values.count; i++)
        is_new &= strcmp(explanation->values.items[i].expression, expression) != 0 ||
                  strcmp(explanation->values.items[i].value, value) != 0;
    if (is_new)
        ARRAY_PUSH(explanation->values, (struct shown_value){text_copy(expression), value});
    else
        free(value);
}

void add_values(struct explanation *explanation, const struct namer *namer)
{
    const struct record *record = namer->record;
    const struct fault *fault = &record->runner->seen;
    if (fault_is_of_state(fault) || fault->kind == FINDING_SYNC_MISUSE)
        return;
    operand_list operands = debug_operands(namer->program->debug, fault->action);
    /* An operand that a short circuit skipped has a value too, but from before its neighbours. */
    uint64_t began = NEVER;
    for (size_t i = 0; i < operands.count; i++) {
        const struct operand *operand = &operands.items[i];
        struct reading reading =
            operand->in_slot ? read_slot(record, operand) : read_step(namer, operand);
        bool is_fresh = operand->in_slot || operand->is_certain || reading.time >= began;
        if (reading.size && is_fresh) {
            add_value(explanation, operand->expression.text,
                      name_value(namer, reading.bytes, reading.size, reading.type, reading.time));
            began = operand->in_slot ? began : reading.time;
        }
        free(operand->expression.text);
    }
    free(operands.items);
}

char *name_contested(const struct namer *namer)
{
    const struct moment *b = failure_of(namer->record);
    const struct moment *a = b - 1;
    const struct moment *smaller = a->size < b->size ? a : b;
    const struct moment *larger = a->size < b->size ? b : a;
    struct expression name = name_bytes(namer, smaller->address, smaller->size, smaller->time);
    if (name.text && (name.type || larger->size > VALUE_SIZE))
        return name.text;
    free(name.text);
    name = name_bytes(namer, larger->address, larger->size, larger->time);
    return name.text ? name.text : text_copy(UNKNOWN_MEMORY);
}

static char *describe_racer(const struct namer *namer, const struct moment *moment)
{
    const char *callee = name_callee(namer, moment);
    if (moment->size > VALUE_SIZE) {
        char *object = name_pointee(namer, moment->address, NULL, moment->time).text;
        char *text = format_text("%s %s", callee ? "frees" : "ends the life of",
                                 object ? object : UNKNOWN_MEMORY);
        free(object);
        return text;
    }
    struct subject subject = subject_of(namer, moment);
    char *text = format_text("%s%s %s%s%s", moment->flags & MOMENT_ATOMIC ? "atomically " : "",
                             moment->flags & MOMENT_WRITES ? "writes" : "reads", subject.expression,
                             callee ? " in " : "", callee ? callee : "");
    subject_free(&subject);
    return text;
}

static char *describe_party(const struct namer *namer, const struct moment *moment)
{
    if (moment->deed == DID_RACE)
        return describe_racer(namer, moment);
    if (moment->deed == DID_FAIL)
        return text_copy("fails");
    char *wait = describe_wait(namer, moment);
    char *text = format_text("%s %s", moment->flags & MOMENT_SPINS ? "spins" : "waits", wait);
    free(wait);
    return text;
}

static void add_locks(struct party *party, const struct namer *namer)
{
    struct runner *runner = namer->record->runner;
    uint32_t thread = runner->created.items[party->thread];
    const uint64_t *locks = NULL;
    size_t count = machine_held(runner->machine, thread, &locks);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && locks[i] == locks[i - 1])
            continue;
        char *name = name_bytes(namer, locks[i] & ~HELD_SHARED, LOCK_WORD_SIZE, NEVER).text;
        text_append(&name, "%s%s", name ? "" : "a lock",
                    locks[i] & HELD_SHARED ? " for reading" : "");
        ARRAY_PUSH(party->locks, name);
    }
}

void add_parties(struct explanation *explanation, const struct namer *namer)
{
    const struct record *record = namer->record;
    if (record->runner->seen.cause == CAUSE_LEAK)
        return;
    for (size_t i = record->moments.count; i-- > record->ending;) {
        const struct moment *moment = &record->moments.items[i];
        struct party party = {.thread = moment->thread, .text = describe_party(namer, moment)};
        size_t depth = 0;
        const uint64_t *stack = record_stack(record, moment->stack, &depth);
        for (size_t j = 0; j < depth; j++)
            ARRAY_PUSH(party.stack, place_of(namer->program, (uint32_t)stack[j]));
        if (machine_status(record->runner->machine, record->runner->created.items[party.thread]) !=
            THREAD_ABSENT)
            add_locks(&party, namer);
        ARRAY_PUSH(explanation->parties, party);
    }
}

void add_side_notes(struct explanation *explanation, const struct namer *namer)
{
    const struct moment *failure = failure_of(namer->record);
    const struct lifetime *lifetime = record_lifetime(namer->record, failure->address, NEVER);
    if (!lifetime || address_class(lifetime->address) == CLASS_THREAD ||
        (explanation->kind != FINDING_MEMORY && explanation->kind != FINDING_DATA_RACE))
        return;
    bool on_stack = address_class(lifetime->address) & CLASS_STACK;
    char *name = name_pointee(namer, lifetime->address, NULL, NEVER).text;
    char *const *threads = namer->threads.items;
    if (!on_stack)
        ARRAY_PUSH(explanation->notes,
                   (struct side_note){
                       place_of(namer->program, lifetime->origin),
                       format_text("%s was allocated by %s", name, threads[lifetime->creator])});
    if (lifetime->died != NEVER)
        ARRAY_PUSH(explanation->notes,
                   (struct side_note){
                       place_of(namer->program, lifetime->end),
                       format_text(on_stack ? "%s went out of scope in %s" : "%s was freed by %s",
                                   name, threads[lifetime->destroyer])});
    free(name);
}
