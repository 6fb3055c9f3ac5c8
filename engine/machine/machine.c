/* Makes machines, and answers questions about their state. */
#include "machine/collect.h"
#include "machine/memory.h"
#include "machine/thread.h"

#include <stdlib.h>

struct machine *machine_new(const struct program *program, struct store *store, struct names *names,
                            const struct machine_config *config)
{
    struct machine *machine = allocate(1, sizeof *machine);
    machine->program = program;
    machine->store = store;
    machine->budget = store_budget(store);
    machine->names = names;
    machine->config = *config;
    machine->may_disguise = collect_suspects_disguise(program);
    machine->is_watchful = config->fine || config->observe;
    machine->thread_local_ranks = allocate(program->global_count, sizeof(uint32_t));
    for (uint32_t i = 0, rank = 0; i < program->global_count; i++)
        if (program->globals[i].is_thread_local)
            machine->thread_local_ranks[i] = rank++;
    memory_init(machine);
    thread_reach(machine, 0);
    return machine;
}

void machine_free(struct machine *machine)
{
    if (!machine)
        return;
    memory_free(machine);
    for (size_t i = 0; i < machine->threads.count; i++) {
        thread_free(machine->threads.items[i]);
        free(machine->threads.items[i]);
    }
    thread_free(&machine->probe);
    free((void *)machine->threads.items);
    free(machine->thread_local_ranks);
    free(machine->dirty_objects.items);
    free(machine->dirty_pages.items);
    free(machine->dirty_threads.items);
    free(machine->faults.items);
    free(machine->published.items);
    free(machine->recycled.items);
    free(machine->notes.items);
    free(machine->scratch.items);
    free(machine->changes.items);
    free(machine->page_changes.items);
    free(machine->arena_changes.items);
    free(machine);
}

const struct program *machine_program(const struct machine *machine)
{
    return machine->program;
}

struct names *machine_names(const struct machine *machine)
{
    return machine->names;
}

struct budget *machine_budget(const struct machine *machine)
{
    return machine->budget;
}

uint32_t machine_thread_limit(const struct machine *machine)
{
    return (uint32_t)machine->threads.count;
}

enum thread_status machine_status(struct machine *machine, uint32_t thread)
{
    if (thread >= machine->threads.count)
        return THREAD_ABSENT;
    return (enum thread_status)machine->threads.items[thread]->now.status;
}

const struct operation *machine_pending(struct machine *machine, uint32_t thread)
{
    return &machine->threads.items[thread]->now.pending;
}

bool machine_in_section(struct machine *machine, uint32_t thread)
{
    return machine->threads.items[thread]->now.section_depth > 0;
}

bool machine_is_alone(const struct machine *machine)
{
    return machine->threads.items[0]->now.is_alone;
}

uint32_t machine_depth(struct machine *machine, uint32_t thread)
{
    return (uint32_t)thread_decoded(machine, thread)->frames.count;
}

struct frame_view machine_frame(struct machine *machine, uint32_t thread, uint32_t depth)
{
    const struct thread *decoded = thread_decoded(machine, thread);
    const struct frame *frame = &decoded->frames.items[depth];
    return (struct frame_view){frame->function, frame->action, decoded->slots.items + frame->base};
}

uint32_t machine_user_action(struct machine *machine, uint32_t thread)
{
    return thread_user_action(machine, thread_decoded(machine, thread));
}

size_t machine_held(struct machine *machine, uint32_t thread, const uint64_t **locks)
{
    *locks = NULL;
    if (!machine->threads.items[thread]->now.holds_locks)
        return 0;
    const struct thread *decoded = thread_decoded(machine, thread);
    *locks = decoded->held.items;
    return decoded->held.count;
}

const struct thread_summary *machine_summary(const struct machine *machine, uint32_t thread)
{
    return &machine->threads.items[thread]->now;
}

chunk_t machine_locals(struct machine *machine, uint32_t thread)
{
    struct thread *wanted = machine->threads.items[thread];
    if (!wanted->is_dirty)
        return wanted->chunk;
    size_t count = 0;
    const uint64_t *words = thread_words(machine, wanted, &count);
    return store_blob(machine->store, words, count);
}

uint64_t thread_fingerprint(struct machine *machine, struct thread *thread)
{
    size_t count = 0;
    const uint64_t *words = thread_words(machine, thread, &count);
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++)
        hash = hash_mix(hash, words[i]);
    return hash + machine->write_hash;
}

uint64_t machine_fingerprint(struct machine *machine, uint32_t thread)
{
    return thread_fingerprint(machine, machine->threads.items[thread]);
}

bool machine_object(const struct machine *machine, uint64_t address, struct object_view *view)
{
    const struct object *object = memory_slot(machine, address);
    if (!object || object->life != LIFE_ALIVE)
        return false;
    *view = (struct object_view){address_base(address), object->size, object_bytes(object),
                                 object->global ? NO_ACTION : object->origin, object->is_private};
    return true;
}

void machine_objects(const struct machine *machine, object_visitor *visit, void *context)
{
    for (unsigned arena = ARENA_GLOBALS; arena < machine->arenas.count; arena++)
        for (unsigned size_class = 0; size_class < CLASS_COUNT; size_class++) {
            const struct shelf *shelf = &machine->arenas.items[arena].shelves[size_class];
            struct object_view view;
            for (uint32_t slot = 0; slot < shelf->count; slot++)
                if (!shelf->objects[slot].is_constant &&
                    machine_object(machine, address_make(arena, size_class, slot), &view))
                    visit(context, &view, shelf->objects[slot].chunk);
        }
}

bool machine_peek(const struct machine *machine, uint64_t address, uint32_t size, uint64_t *value)
{
    const struct object *object = memory_find(machine, address, size);
    if (!object || object->is_private)
        return false;
    *value = bytes_read(object_bytes(object) + address_offset(address), size);
    return true;
}

bool machine_is_published(const struct machine *machine, uint64_t address)
{
    const struct object *object = memory_slot(machine, address);
    return object && object->life != LIFE_EMPTY && !object->is_private;
}

size_t machine_notes(const struct machine *machine, const struct note **notes)
{
    *notes = machine->notes.items;
    return machine->notes.count;
}

bool machine_must_stop(const struct machine *machine)
{
    const atomic_int *stop = machine->config.stop;
    return (stop && atomic_load_explicit(stop, memory_order_relaxed)) ||
           budget_exceeded(machine->budget);
}

uint64_t machine_action_count(const struct machine *machine)
{
    return machine->actions;
}
