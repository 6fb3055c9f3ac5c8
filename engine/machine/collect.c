#include "machine/collect.h"

#include "machine/memory.h"
#include "machine/thread.h"

#include <stdlib.h>

/* Where a pointer may be disguised, so many slots are used before any published one is reused.
 * Never reusing them would make every endless program infinite. */
enum { QUARANTINE_SLOTS = 16 };

bool collect_suspects_disguise(const struct program *program)
{
    for (uint32_t i = 0; i < program->action_count; i++) {
        const struct action *action = &program->actions[i];
        if (!(action->flags & ACTION_IN_MODEL) &&
            (action->opcode == OP_EXPOSE ||
             (action->opcode == OP_STORE && action->width == 8 && action->imm % 8)))
            return true;
    }
    return false;
}

struct tracer {
    struct machine *machine;
    uint64_t mask, wanted; /* only addresses with these bits matter */
    ARRAY(uint64_t) marked;
};

static void mark(struct tracer *tracer, uint64_t word)
{
    if (!looks_like_pointer(word))
        return;
    uint64_t address = pointee(word);
    if ((address ^ tracer->wanted) & tracer->mask)
        return;
    struct object *object = memory_slot(tracer->machine, address);
    if (object && !object->is_marked) {
        object->is_marked = true;
        ARRAY_PUSH(tracer->marked, address);
    }
}

static void mark_from_object(struct tracer *tracer, const struct object *object)
{
    if (object->has_unaligned) {
        for (uint32_t offset = 0; offset + 8 <= object->size; offset++)
            mark(tracer, bytes_read(object_bytes(object) + offset, 8));
    } else if (object->may_point) {
        for (uint32_t i = 0; i < (object->size + 7) / 8; i++)
            mark(tracer, object->words[1 + i]);
    }
}

static void mark_from_arena(struct tracer *tracer, unsigned arena, bool only_private)
{
    for (unsigned size_class = 0; size_class < CLASS_COUNT; size_class++) {
        const struct shelf *shelf = &tracer->machine->arenas.items[arena].shelves[size_class];
        for (uint32_t slot = 0; slot < shelf->count; slot++)
            if (!only_private || shelf->objects[slot].is_private)
                mark_from_object(tracer, &shelf->objects[slot]);
    }
}

static void mark_from_thread(struct tracer *tracer, struct thread *thread)
{
    if (thread->now.status == THREAD_ABSENT)
        return;
    size_t count = 0;
    const uint64_t *words = thread_words(tracer->machine, thread, &count);
    for (size_t i = 0; i < count; i++)
        mark(tracer, words[i]);
}

static void unmark(struct tracer *tracer)
{
    for (size_t i = 0; i < tracer->marked.count; i++)
        memory_slot(tracer->machine, tracer->marked.items[i])->is_marked = false;
    free(tracer->marked.items);
}

static bool has_published_dead(const struct shelf *shelf)
{
    for (uint32_t slot = 0; slot < shelf->count; slot++)
        if (shelf->objects[slot].life == LIFE_DEAD && !shelf->objects[slot].is_private)
            return true;
    return false;
}

static void empty_slot(struct machine *machine, uint64_t address)
{
    struct object *object = memory_slot(machine, address);
    memory_touch(machine, object, address);
    if (!object->is_private)
        ARRAY_PUSH(machine->recycled, address);
    memory_set_life(machine, object, address, LIFE_EMPTY);
}

void collect_shelf(struct machine *machine, struct thread *thread, unsigned size_class)
{
    unsigned own = thread_arena(thread);
    const struct shelf *shelf = &machine->arenas.items[own].shelves[size_class];
    struct tracer tracer = {machine, UINT64_MAX << 32, address_make(own, size_class, 0), {0}};
    bool spares_published = machine->may_disguise && size_class < SIZE_CLASSES &&
                            shelf->first_empty < QUARANTINE_SLOTS &&
                            shelf->first_empty < class_slots(size_class);
    if (!spares_published && has_published_dead(shelf)) {
        machine->step.flags |= STEP_SURVEYED;
        for (size_t other = 0; other < machine->threads.count; other++)
            mark_from_thread(&tracer, machine->threads.items[other]);
        for (unsigned arena = ARENA_GLOBALS; arena < machine->arenas.count; arena++)
            mark_from_arena(&tracer, arena, false);
    } else {
        mark_from_thread(&tracer, thread);
        mark_from_arena(&tracer, own, true);
    }
    for (uint32_t slot = 0; slot < shelf->count; slot++)
        if (shelf->objects[slot].life == LIFE_DEAD && !shelf->objects[slot].is_marked &&
            (shelf->objects[slot].is_private || !spares_published))
            empty_slot(machine, address_make(own, size_class, slot));
    unmark(&tracer);
}

void collect_after(struct machine *machine, const struct thread *thread)
{
    unsigned own = thread_arena(thread);
    for (unsigned size_class = 0; size_class < CLASS_COUNT; size_class++) {
        const struct shelf *shelf = &machine->arenas.items[own].shelves[size_class];
        for (uint32_t slot = 0; shelf->dead && slot < shelf->count; slot++)
            if (shelf->objects[slot].life == LIFE_DEAD && shelf->objects[slot].is_private)
                empty_slot(machine, address_make(own, size_class, slot));
    }
}

static void visit_unmarked(struct machine *machine, unsigned arena, leak_visitor *visit,
                           void *context)
{
    for (unsigned size_class = 0; size_class < SIZE_CLASSES; size_class++) {
        const struct shelf *shelf = &machine->arenas.items[arena].shelves[size_class];
        for (uint32_t slot = 0; slot < shelf->count; slot++) {
            struct object_view view;
            if (!shelf->objects[slot].is_marked &&
                machine_object(machine, address_make(arena, size_class, slot), &view))
                visit(context, &view);
        }
    }
}

void machine_leaks(struct machine *machine, leak_visitor *visit, void *context)
{
    struct tracer tracer = {.machine = machine};
    for (size_t thread = 0; thread < machine->threads.count; thread++) {
        mark_from_thread(&tracer, machine->threads.items[thread]);
        mark(&tracer, names_handle(machine->names, (uint32_t)thread));
    }
    mark_from_arena(&tracer, ARENA_GLOBALS, false);
    for (size_t next = 0; next < tracer.marked.count; next++)
        mark_from_object(&tracer, memory_slot(machine, tracer.marked.items[next]));
    for (unsigned arena = ARENA_FIRST_THREAD; arena < machine->arenas.count; arena++)
        visit_unmarked(machine, arena, visit, context);
    unmark(&tracer);
}
