#include "report/wording.h"

#include "text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* One step in the making. */
struct telling {
    const struct namer *namer;
    const struct explanation *explanation;
    const struct moment *moment;
    struct subject subject; /* borrowed */
    bool names_variable;
    const char *callee; /* empty outside a library call */
    struct trace_step step;
};

static const char *partner_of(const struct telling *telling)
{
    uint32_t partner = telling->moment->partner;
    return partner == NO_THREAD ? "a thread" : telling->namer->threads.items[partner];
}

static void say(struct telling *telling, const char *verb, char *text)
{
    telling->step.verb = text_copy(verb);
    telling->step.text = text;
}

static void say_about(struct telling *telling, const char *verb, char *text)
{
    const struct subject *subject = &telling->subject;
    say(telling, verb, text);
    telling->step.variable = text_copy(subject->variable);
    if (telling->names_variable)
        telling->step.remark = text_copy(subject->variable);
}

static void add_remark(struct telling *telling, const char *first, const char *second)
{
    text_append(&telling->step.remark, "%s%s%s", telling->step.remark ? "; " : "", first, second);
}

static char *value_of(const struct telling *telling, const void *bytes)
{
    return name_value(telling->namer, bytes, telling->moment->size, telling->subject.type,
                      telling->moment->time);
}

static void tell_access(struct telling *telling)
{
    const struct moment *moment = telling->moment;
    struct trace_step *step = &telling->step;
    const char *name = telling->subject.expression;
    const char *verb = moment->deed == DID_CAS ? "cas" : "update";
    step->after = value_of(telling, moment->after);
    if (!(moment->flags & MOMENT_PRIVATE))
        step->before = value_of(telling, moment->before);
    if (moment->deed == DID_READ || moment->deed == DID_WRITE) {
        say_about(telling, moment->deed == DID_READ ? "read" : "write",
                  format_text("%s = %s", name, step->after));
    } else if (moment->flags & MOMENT_SPURIOUS) {
        say_about(telling, verb, format_text("%s fails spuriously", name));
    } else if (!(moment->flags & MOMENT_REFUSED)) {
        say_about(telling, verb, format_text("%s from %s to %s", name, step->before, step->after));
    } else {
        say_about(telling, verb, format_text("%s fails: it is %s", name, step->after));
        char *expected =
            moment->size <= sizeof moment->result ? value_of(telling, &moment->result) : NULL;
        if (expected)
            text_append(&step->text, ", not %s", expected);
        free(expected);
    }
}

static void tell_call(struct telling *telling)
{
    const struct moment *moment = telling->moment;
    const struct type *type = telling->subject.type;
    bool is_data = !(moment->flags & MOMENT_ATOMIC) && !(type && type->kind == TYPE_OPAQUE);
    bool writes = moment->flags & MOMENT_WRITES;
    if (!strcmp(telling->subject.expression, LIBRARY_DATA)) {
        say(telling, telling->callee, text_copy(""));
        return;
    }
    say_about(telling, telling->callee,
              format_text("%s%s",
                          !is_data ? ""
                          : writes ? "writes "
                                   : "reads ",
                          telling->subject.expression));
    if (is_data && type && type->kind <= TYPE_STRUCT && type->size == moment->size &&
        moment->size <= VALUE_SIZE) {
        telling->step.after = value_of(telling, moment->after);
        text_append(&telling->step.text, " = %s", telling->step.after);
    } else if (!strcmp(telling->callee, "sem_post") || !strcmp(telling->callee, "sem_wait")) {
        telling->step.before = value_of(telling, moment->before);
        telling->step.after = value_of(telling, moment->after);
        add_remark(telling, "now ", telling->step.after);
    }
}

static void tell_choice(struct telling *telling)
{
    const struct moment *moment = telling->moment;
    char *call = debug_call(telling->namer->program->debug, moment->action).text;
    say(telling, "choose", call ? call : format_text("%s()", telling->callee));
    const struct type *type = debug_result_type(telling->namer->program->debug, moment->action);
    if ((moment->flags & MOMENT_HAS_RESULT) && type) {
        char *value = name_value(telling->namer, (const uint8_t *)&moment->result, type->size, type,
                                 moment->time);
        text_append(&telling->step.text, " = %s", value);
        free(value);
    }
}

static void tell_life(struct telling *telling)
{
    const struct moment *moment = telling->moment;
    char *object = name_pointee(telling->namer, moment->address, NULL, moment->time).text;
    if (moment->deed == DID_ALLOCATE) {
        say(telling, telling->callee, object);
        telling->step.remark =
            format_text("%" PRIu64 " byte%s", moment->size, plural(moment->size));
        return;
    }
    telling->step.variable = object;
    if (address_class(moment->address) & CLASS_STACK) {
        say(telling, "end", format_text("of the life of %s", object));
        telling->step.after = text_copy("dead");
        return;
    }
    char *pointer = strcmp(telling->callee, "free") == 0
                        ? debug_argument(telling->namer->program->debug, moment->action).text
                        : NULL;
    say(telling, "free", pointer ? pointer : text_copy(object));
    telling->step.remark = pointer ? text_copy(object) : NULL;
    telling->step.after = text_copy("freed");
}

static void tell_thread(struct telling *telling)
{
    enum deed deed = telling->moment->deed;
    if (deed == DID_FINISH)
        say(telling, *telling->callee ? telling->callee : "end", text_copy(""));
    else
        say(telling,
            deed == DID_CREATE ? "create"
            : deed == DID_JOIN ? "join"
                               : "detach",
            text_copy(partner_of(telling)));
}

static void tell_lock(struct telling *telling)
{
    const struct moment *moment = telling->moment;
    const char *name = telling->subject.expression;
    bool is_shared = moment->flags & MOMENT_SHARED_LOCK;
    if (moment->flags & MOMENT_REFUSED) {
        say_about(telling, "trylock", format_text("%s fails", name));
    } else if (moment->deed == DID_UNLOCK) {
        say_about(telling, "unlock", text_copy(name));
        telling->step.after = text_copy(is_shared ? "one reader less" : "unlocked");
    } else {
        say_about(telling, "lock", format_text("%s%s", name, is_shared ? " for reading" : ""));
        telling->step.after = format_text("%s by %s", is_shared ? "read" : "held",
                                          telling->namer->threads.items[moment->thread]);
    }
}

/* What a wait changes is its mutex. */
static void show_mutex(struct telling *telling)
{
    const struct moment *moment = telling->moment;
    free(telling->step.variable);
    telling->step.variable = name_bytes(telling->namer, moment->mutex, 1, moment->time).text;
    telling->step.after =
        moment->deed == DID_SLEEP
            ? text_copy("unlocked")
            : format_text("held by %s", telling->namer->threads.items[moment->thread]);
}

static void tell_condition(struct telling *telling)
{
    const struct moment *moment = telling->moment;
    const char *name = telling->subject.expression;
    if (moment->deed == DID_SLEEP) {
        say_about(
            telling, "wait",
            format_text("on %s%s", name, moment->flags & MOMENT_REFUSED ? " returns at once" : ""));
    } else if (moment->deed == DID_WAKE) {
        bool is_spurious = moment->flags & MOMENT_SPURIOUS;
        bool is_timed = (moment->flags & MOMENT_REFUSED) && !is_spurious;
        say_about(telling, "wake",
                  format_text("%sfrom %s%s", is_spurious ? "spuriously " : "", name,
                              is_timed ? " without a signal" : ""));
    } else {
        say_about(telling, strstr(telling->callee, "broadcast") ? "broadcast" : "signal",
                  text_copy(name));
        char *count = format_text("%" PRIu64 " threads", moment->result);
        if (moment->result == 0)
            add_remark(telling, "nobody is waiting", "");
        else
            add_remark(telling, "wakes ", moment->result == 1 ? partner_of(telling) : count);
        free(count);
    }
    if (moment->mutex)
        show_mutex(telling);
}

static void tell_fault(struct telling *telling)
{
    const struct moment *moment = telling->moment;
    const struct explanation *explanation = telling->explanation;
    telling->step.is_fault = true;
    if (moment->deed == DID_WAIT) {
        char *wait = describe_wait(telling->namer, moment);
        say(telling, "stuck",
            format_text("%s %s", moment->flags & MOMENT_SPINS ? "spinning" : "waiting", wait));
        free(wait);
    } else if (moment->deed == DID_RACE) {
        say_about(telling, moment->flags & MOMENT_WRITES ? "write" : "read",
                  text_copy(telling->subject.expression));
        add_remark(telling, "races", "");
    } else if (telling->namer->record->runner->seen.cause == CAUSE_ASSERTION) {
        say(telling, "assert", format_text("%s fails", explanation->message));
    } else {
        say(telling, "error", text_copy(explanation->headline));
    }
}

static const struct {
    void (*tell)(struct telling *telling);
    bool has_subject;
} tellers[] = {
    [DID_READ] = {tell_access, true},      [DID_WRITE] = {tell_access, true},
    [DID_UPDATE] = {tell_access, true},    [DID_CAS] = {tell_access, true},
    [DID_CALL] = {tell_call, true},        [DID_CHOOSE] = {tell_choice, false},
    [DID_ALLOCATE] = {tell_life, false},   [DID_RELEASE] = {tell_life, false},
    [DID_CREATE] = {tell_thread, false},   [DID_JOIN] = {tell_thread, false},
    [DID_DETACH] = {tell_thread, false},   [DID_FINISH] = {tell_thread, false},
    [DID_LOCK] = {tell_lock, true},        [DID_UNLOCK] = {tell_lock, true},
    [DID_SLEEP] = {tell_condition, true},  [DID_WAKE] = {tell_condition, true},
    [DID_SIGNAL] = {tell_condition, true}, [DID_FAIL] = {tell_fault, false},
    [DID_RACE] = {tell_fault, true},       [DID_WAIT] = {tell_fault, true},
};

bool has_subject(const struct moment *moment)
{
    return tellers[moment->deed].has_subject;
}

struct trace_step word_step(const struct explanation *explanation, const struct namer *namer,
                            const struct moment *moment, const struct subject *subject,
                            bool names_variable)
{
    struct telling telling = {
        .namer = namer,
        .explanation = explanation,
        .moment = moment,
        .subject = *subject,
        .names_variable = names_variable,
        .callee = moment->callee == NO_FUNCTION ? "" : name_callee(namer, moment),
        .step = {.thread = moment->thread, .place = place_of(namer->program, subject->action)},
    };
    tellers[moment->deed].tell(&telling);
    return telling.step;
}
