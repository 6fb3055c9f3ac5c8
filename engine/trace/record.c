#include "trace/record.h"

#include "trace/moments.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MOMENTS = 1 << 19 };

void record_moment(struct record *record, struct moment moment)
{
    moment.time = ++record->clock;
    ARRAY_PUSH(record->moments, moment);
}

/* Keeps the memory of a route of millions of steps within bounds. */
static void forget_early_moments(struct record *record)
{
    size_t kept = 0;
    for (size_t i = 0; i < record->moments.count; i++) {
        const struct moment *moment = &record->moments.items[i];
        bool is_recent = record->moments.count - i <= MAX_MOMENTS / 2;
        if (is_recent || (moment->deed == DID_CREATE && kept < MAX_THREADS))
            record->moments.items[kept++] = *moment;
    }
    record->forgotten += record->moments.count - kept;
    record->first_recent = kept - MAX_MOMENTS / 2;
    record->moments.count = kept;
}

static int compare_addresses(const void *left, const void *right)
{
    uint64_t a = ((const struct lifetime *)left)->address;
    uint64_t b = ((const struct lifetime *)right)->address;
    return (a > b) - (a < b);
}

static struct lifetime *latest_lifetime(const struct record *record, uint64_t address)
{
    struct lifetime key = {.address = address_base(address)};
    struct lifetime **node = tfind(&key, &record->by_address, compare_addresses);
    return node ? *node : NULL;
}

const struct lifetime *record_lifetime(const struct record *record, uint64_t address, uint64_t time)
{
    const struct lifetime *lifetime = latest_lifetime(record, address);
    while (lifetime && lifetime->born > time)
        lifetime = lifetime->earlier;
    return lifetime;
}

static bool is_on_heap(const struct record *record, uint32_t action)
{
    return action != NO_ACTION && record->runner->program->actions[action].opcode == OP_ALLOCATE;
}

static void see_allocation(struct record *record, const struct event *event)
{
    struct moment moment = moment_here(record, event->thread);
    struct lifetime *earlier = latest_lifetime(record, event->address);
    bool on_heap = is_on_heap(record, event->action);
    /* The same variable in call after call needs only one name. */
    if (earlier && !on_heap && earlier->action == event->action && earlier->size == event->size &&
        earlier->creator == moment.thread) {
        earlier->died = NEVER;
        return;
    }
    if (on_heap && moment.action != NO_ACTION) {
        moment.deed = DID_ALLOCATE;
        moment.address = event->address;
        moment.size = event->size;
        record_moment(record, moment);
    }
    struct lifetime *lifetime = allocate(1, sizeof *lifetime);
    *lifetime = (struct lifetime){
        .address = event->address,
        .size = event->size,
        .index = record->lifetimes.count,
        .earlier = earlier,
        .born = record->clock,
        .died = NEVER,
        .creator = moment.thread,
        .origin = moment.action,
        .action = event->action,
        .stack = moment.stack,
    };
    ARRAY_PUSH(record->lifetimes, lifetime);
    struct lifetime **node = tsearch(lifetime, &record->by_address, compare_addresses);
    if (!node)
        abort();
    *node = lifetime;
}

static void see_release(struct record *record, const struct event *event)
{
    struct lifetime *lifetime = latest_lifetime(record, event->address);
    if (!lifetime)
        return;
    struct moment moment = moment_here(record, event->thread);
    bool could_matter = lifetime->action != NO_ACTION &&
                        !(record->runner->program->actions[lifetime->action].flags &
                          (ACTION_UNESCAPED | ACTION_IN_MODEL));
    if (could_matter || is_on_heap(record, lifetime->action)) {
        moment.deed = DID_RELEASE;
        moment.address = lifetime->address;
        moment.size = lifetime->size;
        record_moment(record, moment);
    }
    lifetime->died = record->clock;
    lifetime->destroyer = moment.thread;
    lifetime->end = moment.action;
}

static void see_return(struct record *record, const struct event *event)
{
    uint32_t thread = runner_number(record->runner, event->thread);
    record->results[event->action] =
        (struct call_result){event->address, record->clock, thread, true};
    for (size_t i = record->moments.count; i-- > 0;) {
        struct moment *moment = &record->moments.items[i];
        if (moment->thread != thread || moment->action != event->action ||
            (moment->flags & MOMENT_HAS_RESULT))
            break;
        if (moment->deed == DID_CHOOSE) {
            moment->result = event->address;
            moment->flags |= MOMENT_HAS_RESULT;
        }
    }
}

static void observe(void *context, const struct event *event)
{
    struct record *record = context;
    struct moment moment;
    if (!record->is_watching)
        return;
    if (event->kind == EVENT_ALLOCATE)
        see_allocation(record, event);
    else if (event->kind == EVENT_RELEASE)
        see_release(record, event);
    else if (event->kind == EVENT_RETURN)
        see_return(record, event);
    else if (moment_of_access(record, event, &moment))
        record_moment(record, moment);
}

uint32_t record_thread_at(const struct record *record, uint64_t address, uint64_t time)
{
    for (size_t i = record->actors.count; i-- > 0;)
        if (record->actors.items[i].born <= time &&
            record->actors.items[i].handle == address_base(address))
            return (uint32_t)i;
    return NO_THREAD;
}

static void add_actor(struct record *record, uint32_t thread, uint64_t routine, uint64_t born)
{
    bool is_function = address_arena(routine) == ARENA_CODE &&
                       address_slot(routine) < record->runner->program->function_count;
    ARRAY_PUSH(record->actors,
               (struct actor){.function = is_function ? address_slot(routine) : NO_FUNCTION,
                              .handle = names_handle(record->runner->names, thread),
                              .born = born});
}

static void record_step(struct record *record, uint32_t thread, uint32_t choice, bool spurious)
{
    struct machine *machine = record->runner->machine;
    if (record->moments.count >= MAX_MOMENTS)
        forget_early_moments(record);
    struct moment moment;
    size_t index = record->moments.count;
    bool is_shown = moment_begin(record, thread, &moment);
    if (is_shown)
        record_moment(record, moment);
    uint32_t operation = machine_pending(machine, thread)->action;
    uint64_t began = record->clock;
    const struct step *step = runner_step(record->runner, thread, choice);
    if (step->created != NO_THREAD)
        add_actor(record, step->created, moment.result, began);
    if (spurious && index < record->moments.count &&
        record->moments.items[index].stack == moment.stack)
        record->moments.items[index].flags |= MOMENT_SPURIOUS;
    if (is_shown && !moment_complete(record, step, &record->moments.items[index])) {
        struct moment *gap = &record->moments.items[index];
        memmove(gap, gap + 1, (--record->moments.count - index) * sizeof *gap);
        is_shown = false;
    }

    record->last_operation = is_shown && index + 1 == record->moments.count ? operation : NO_ACTION;
    enum thread_status status = machine_status(machine, thread);
    if (status == THREAD_ABSENT || status == THREAD_EXITED) {
        struct moment end = moment_here(record, thread);
        end.deed = DID_FINISH;
        record_moment(record, end);
    }
}

static bool record_legs(struct record *record, const route *legs)
{
    struct runner *runner = record->runner;
    for (size_t i = 0; i < legs->count; i++) {
        const struct leg *leg = &legs->items[i];
        for (uint64_t n = 0; n < leg->count; n++) {
            uint32_t choice = n == 0 ? leg->choice : 0;
            record->is_watching = false;
            if (runner->progress != PROGRESS_RUNNING ||
                choice >= runner_choices(runner, leg->thread).count)
                return false;
            record->is_watching = true;
            record_step(record, leg->thread, choice, leg->spurious && n == 0);
        }
    }
    record->is_watching = false;
    return runner_finish(runner);
}

struct record *record_route(const struct stage *stage, const struct fault *wanted,
                            const route *legs)
{
    struct record *record = allocate(1, sizeof *record);
    struct stage watched = *stage;
    watched.config.observe = observe;
    watched.config.context = record;
    record->runner = runner_new(&watched, wanted);
    record->results = allocate(stage->program->action_count, sizeof *record->results);
    record->last_operation = NO_ACTION;
    record->is_watching = true;
    runner_start(record->runner);
    add_actor(record, 0, 0, 0);
    if (!record_legs(record, legs)) {
        record_free(record);
        return NULL;
    }
    record_ending(record);
    return record;
}

static void keep_node(void *lifetime)
{
    (void)lifetime;
}

void record_free(struct record *record)
{
    tdestroy(record->by_address, keep_node);
    for (size_t i = 0; i < record->lifetimes.count; i++)
        free(record->lifetimes.items[i]);
    runner_free(record->runner);
    free(record->lifetimes.items);
    free(record->moments.items);
    free(record->actors.items);
    free(record->results);
    free(record);
}

const uint64_t *record_stack(const struct record *record, chunk_t stack, size_t *depth)
{
    *depth = 0;
    return stack ? store_words(record->runner->store, stack, depth) : NULL;
}
