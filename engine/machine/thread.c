/* A thread's chunk is a word of flags and the depth; then, if FLAG_LISTS, the wait set, the object
 * being released and the three lists, each after its length; then for each frame, outermost first,
 * a word of its action and mark, and its live slots. */
#include "machine/thread.h"

#include "machine/arrive.h"
#include "machine/memory.h"

#include <stdlib.h>

enum { STATUS_MASK = 3, FLAG_WOKEN = 4, FLAG_ALONE = 8, FLAG_PRIVATE = 16, FLAG_LISTS = 32 };
enum { SECTION_SHIFT = 8, SECTION_MASK = 0xffffff, RECURSION_WINDOW = 16, HANDS = 4 };

struct thread *thread_reach(struct machine *machine, uint32_t number)
{
    while (machine->threads.count <= number) {
        struct thread *thread = allocate(1, sizeof *thread);
        thread->number = (uint32_t)machine->threads.count;
        thread->is_decoded = true;
        ARRAY_PUSH(machine->threads, thread);
        memory_reach(machine, address_make(thread_arena(thread), 0, 0));
    }
    return machine->threads.items[number];
}

void thread_free(struct thread *thread)
{
    free(thread->frames.items);
    free(thread->slots.items);
    free(thread->stack.items);
    free(thread->held.items);
    free(thread->locals.items);
}

uint64_t *thread_push(struct machine *machine, struct thread *thread, uint32_t function)
{
    const struct function *functions = machine->program->functions;
    uint32_t base = 0;
    if (thread->frames.count)
        base = top_frame(thread)->base + functions[top_frame(thread)->function].slot_count;
    if (thread->known_paths > thread->frames.count)
        thread->known_paths = (uint32_t)thread->frames.count;
    const struct function *callee = &functions[function];
    ARRAY_PUSH(thread->frames,
               (struct frame){function, callee->entry, base, (uint32_t)thread->stack.count, 0});
    /* One more, so that a two-slot operand may always be read. */
    ARRAY_RESERVE(thread->slots, (size_t)base + callee->slot_count + 1);
    uint64_t *slots = thread->slots.items + base;
    for (uint32_t i = 0; i < callee->constant_count; i++)
        slots[i] = callee->constants[i];
    return slots;
}

void thread_begin(struct machine *machine, struct thread *thread, uint32_t function, uint64_t first,
                  uint64_t second)
{
    thread->now = (struct thread_summary){.status = THREAD_READY};
    thread->frames.count = thread->stack.count = thread->held.count = thread->locals.count = 0;
    thread->releasing = 0;
    thread->pending_is_private = false;
    const struct function *callee = &machine->program->functions[function];
    uint64_t *parameters = thread_push(machine, thread, function) + callee->constant_count;
    const uint64_t arguments[] = {first, second};
    for (uint32_t i = 0; i < callee->parameter_count; i++)
        parameters[i] = i < COUNT_OF(arguments) ? arguments[i] : UNINITIALISED_WORD;
}

/* A recursive call shares the path of the call that it repeats, so that paths stay few. */
static uint64_t path_of(const struct frame *frames, uint32_t depth)
{
    if (!depth)
        return 0;
    for (uint32_t back = 1; back <= depth && back <= RECURSION_WINDOW; back++)
        if (frames[depth - back].function == frames[depth].function)
            return frames[depth - back].path;
    return hash_mix(frames[depth - 1].path, frames[depth - 1].action);
}

/* The objects that the innermost frames point to. A thread that has taken a node off a queue
 * carries it through the unlock, and the graph must not confuse that with carrying another one. */
static inline uint64_t objects_in_hand(const struct machine *machine, const struct thread *thread)
{
    const struct program *program = machine->program;
    uint64_t own_stack = address_make(thread_arena(thread), CLASS_STACK, 0) >> 35;
    uint64_t sum = 0;
    size_t count = thread->frames.count;
    for (size_t depth = count > HANDS ? count - HANDS : 0; depth < count; depth++) {
        const struct frame *frame = &thread->frames.items[depth];
        const uint32_t *live = &program->lists[program->actions[frame->action].live];
        for (uint32_t i = 1; i <= live[0]; i++) {
            uint64_t word = thread->slots.items[frame->base + live[i]];
            if (looks_like_pointer(word) && word >> 35 != own_stack)
                sum += hash_mix(address_base(word & ADDRESS_MASK), 0);
        }
    }
    return sum;
}

uint64_t thread_context(const struct machine *machine, struct thread *thread)
{
    for (; thread->known_paths < thread->frames.count; thread->known_paths++)
        thread->frames.items[thread->known_paths].path =
            path_of(thread->frames.items, thread->known_paths);
    uint64_t context = top_frame(thread)->path;
    for (size_t i = 0; i < thread->held.count; i++)
        context = hash_mix(context, thread->held.items[i]);
    return context ^ (objects_in_hand(machine, thread) & ~CONTEXT_SITE_MASK);
}

uint32_t thread_user_action(const struct machine *machine, const struct thread *thread)
{
    for (size_t depth = thread->frames.count; depth--;) {
        const struct frame *frame = &thread->frames.items[depth];
        if (!machine->program->functions[frame->function].is_model)
            return frame->action;
    }
    return top_frame(thread)->action;
}

void thread_hold(struct thread *thread, uint64_t lock)
{
    ARRAY_PUSH(thread->held, lock);
    uint64_t *locks = thread->held.items;
    size_t at = thread->held.count - 1;
    for (; at && locks[at - 1] > lock; at--)
        locks[at] = locks[at - 1];
    locks[at] = lock;
    thread->now.holds_locks = true;
}

void thread_drop(struct thread *thread, uint64_t lock)
{
    uint64_t *locks = thread->held.items;
    for (size_t at = 0; at < thread->held.count; at++)
        if (locks[at] == lock) {
            for (thread->held.count--; at < thread->held.count; at++)
                locks[at] = locks[at + 1];
            break;
        }
    thread->now.holds_locks = thread->held.count > 0;
}

/* A halted thread never reads a register again, and may stand where liveness is unknown. */
static const uint32_t *live_list(const struct machine *machine, const struct thread *thread,
                                 uint32_t action)
{
    static const uint32_t nothing = 0;
    const struct program *program = machine->program;
    return thread->now.status == THREAD_HALTED ? &nothing
                                               : &program->lists[program->actions[action].live];
}

static uint64_t *put_list(uint64_t *out, const uint64_t *items, size_t count)
{
    *out++ = count;
    for (size_t i = 0; i < count; i++)
        *out++ = items[i];
    return out;
}

static size_t encode(struct machine *machine, const struct thread *thread)
{
    const struct frame *top = top_frame(thread);
    size_t listed = thread->stack.count + thread->held.count + thread->locals.count;
    ARRAY_RESERVE(machine->scratch, 6 + listed + thread->frames.count + top->base +
                                        machine->program->functions[top->function].slot_count);
    bool has_lists = listed || thread->now.waits_on;
    uint64_t *out = machine->scratch.items;
    *out++ = thread->now.status | (thread->now.is_woken ? FLAG_WOKEN : 0) |
             (thread->now.is_alone ? FLAG_ALONE : 0) |
             (thread->pending_is_private ? FLAG_PRIVATE : 0) | (has_lists ? FLAG_LISTS : 0) |
             (uint64_t)thread->now.section_depth << SECTION_SHIFT |
             (uint64_t)thread->frames.count << 32;
    if (has_lists) {
        *out++ = thread->now.waits_on;
        *out++ = thread->releasing;
        out = put_list(out, thread->stack.items, thread->stack.count);
        out = put_list(out, thread->held.items, thread->held.count);
        out = put_list(out, thread->locals.items, thread->locals.count);
    }
    for (const struct frame *frame = thread->frames.items; frame <= top; frame++) {
        *out++ = frame->action | (uint64_t)frame->mark << 47;
        const uint64_t *slots = thread->slots.items + frame->base;
        const uint32_t *live = live_list(machine, thread, frame->action);
        for (uint32_t i = 1; i <= live[0]; i++)
            *out++ = slots[live[i]];
    }
    return (size_t)(out - machine->scratch.items);
}

const uint64_t *thread_words(struct machine *machine, struct thread *thread, size_t *count)
{
    if (!thread->is_dirty)
        return store_words(machine->store, thread->chunk, count);
    *count = encode(machine, thread);
    return machine->scratch.items;
}

#define TAKE_LIST(list, in)                                                                        \
    do {                                                                                           \
        (list).count = *(in)++;                                                                    \
        ARRAY_RESERVE(list, (list).count);                                                         \
        for (size_t i = 0; i < (list).count; i++)                                                  \
            (list).items[i] = *(in)++;                                                             \
    } while (0)

static const uint64_t *decode_lists(struct thread *thread, const uint64_t *in)
{
    thread->now.waits_on = *in++;
    thread->releasing = *in++;
    TAKE_LIST(thread->stack, in);
    TAKE_LIST(thread->held, in);
    TAKE_LIST(thread->locals, in);
    thread->now.holds_locks = thread->held.count > 0;
    return in;
}

/* Frames that the thread had before keep their constants and their paths. */
static void decode_frames(struct machine *machine, struct thread *thread, const uint64_t *in,
                          size_t depth)
{
    for (uint32_t at = 0; at < depth; at++) {
        uint32_t action = (uint32_t)*in;
        uint32_t function = machine->program->positions[action].function;
        if (at >= thread->frames.count || thread->frames.items[at].function != function) {
            thread->frames.count = at;
            thread_push(machine, thread, function);
        }
        struct frame *frame = &thread->frames.items[at];
        if (frame->action != action && thread->known_paths > at + 1)
            thread->known_paths = at + 1;
        frame->action = action;
        frame->mark = (uint32_t)(*in++ >> 47);
        uint64_t *slots = thread->slots.items + frame->base;
        const uint32_t *live = live_list(machine, thread, action);
        for (uint32_t i = 1; i <= live[0]; i++)
            slots[live[i]] = *in++;
    }
    thread->frames.count = depth;
}

void thread_decode(struct machine *machine, struct thread *thread)
{
    thread->is_decoded = true;
    thread->stack.count = thread->held.count = thread->locals.count = 0;
    thread->releasing = 0;
    if (!thread->chunk)
        return;
    size_t count = 0;
    const uint64_t *in = store_words(machine->store, thread->chunk, &count);
    uint64_t flags = *in++;
    thread->now.status = flags & STATUS_MASK;
    thread->now.is_woken = flags & FLAG_WOKEN;
    thread->now.is_alone = flags & FLAG_ALONE;
    thread->now.section_depth = flags >> SECTION_SHIFT & SECTION_MASK;
    thread->pending_is_private = flags & FLAG_PRIVATE;
    if (flags & FLAG_LISTS)
        in = decode_lists(thread, in);
    decode_frames(machine, thread, in, flags >> 32);
}

void thread_load(struct machine *machine, struct thread *thread, chunk_t chunk)
{
    thread->chunk = chunk;
    thread->is_dirty = thread->is_decoded = false;
    size_t at = hash_mix(chunk, thread->number) % SUMMARY_CACHE;
    if (machine->summaries[at].chunk == chunk && machine->summaries[at].thread == thread->number) {
        thread->now = machine->summaries[at].summary;
        return;
    }
    thread->now = (struct thread_summary){0};
    thread_decode(machine, thread);
    if (thread->now.status == THREAD_READY)
        arrive_describe(machine, thread);
    machine->summaries[at].chunk = chunk;
    machine->summaries[at].thread = thread->number;
    machine->summaries[at].summary = thread->now;
}
