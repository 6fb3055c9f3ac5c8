#include "machine/memory.h"

#include "machine/collect.h"
#include "machine/fault.h"
#include "machine/privacy.h"
#include "machine/thread.h"

#include <stdlib.h>

enum { MAX_SHELF_OBJECTS = 1 << 20 };

static void charge(struct machine *machine, int64_t bytes)
{
    machine->charged += bytes;
    budget_charge(machine->budget, bytes);
}

struct object *memory_reach(struct machine *machine, uint64_t address)
{
    unsigned arena = address_arena(address);
    if (arena >= machine->arenas.count) {
        ARRAY_RESERVE(machine->arenas, arena + 1);
        machine->arenas.count = arena + 1;
    }
    struct shelf *shelf = &machine->arenas.items[arena].shelves[address_class(address)];
    uint32_t slot = address_slot(address);
    if (slot >= shelf->count) {
        size_t capacity = shelf->count;
        shelf->objects = grow(shelf->objects, &capacity, slot + 1, sizeof(struct object));
        charge(machine, (int64_t)((capacity - shelf->count) * sizeof(struct object)));
        shelf->count = (uint32_t)capacity;
    }
    return &shelf->objects[slot];
}

void memory_set_life(struct machine *machine, struct object *object, uint64_t address,
                     enum life life)
{
    struct shelf *shelf =
        &machine->arenas.items[address_arena(address)].shelves[address_class(address)];
    shelf->dead += (life == LIFE_DEAD) - (object->life == LIFE_DEAD);
    object->life = (uint8_t)life;
    if (life == LIFE_ALIVE)
        return;
    object->size = object->origin = 0;
    object->is_zeroed = object->has_unaligned = object->may_point = false;
    if (life == LIFE_EMPTY) {
        object->is_private = false;
        if (address_slot(address) < shelf->first_empty)
            shelf->first_empty = address_slot(address);
    }
}

static void fill_as_new(const struct object *object, uint32_t offset, uint32_t size, uint8_t *bytes)
{
    memset(bytes, object->is_zeroed ? 0 : UNINITIALISED_BYTE, size);
    const struct global *global = object->global;
    if (global && global->image && offset < global->size)
        memcpy(bytes, global->image + offset,
               global->size - offset < size ? global->size - offset : size);
}

void memory_first_page(const struct object *object, uint32_t page, uint64_t *words)
{
    fill_as_new(object, page * PAGE_BYTES, PAGE_BYTES, (uint8_t *)words);
}

void memory_reset(struct machine *machine, struct object *object, uint64_t address)
{
    uint32_t unit = address_is_paged(address) ? PAGE_BYTES : 8;
    uint32_t padded = (object->size + unit - 1) / unit * unit;
    if (!object->words || padded > object->capacity) {
        charge(machine, (int64_t)padded - object->capacity + (object->words ? 0 : 24));
        free(object->words);
        object->words = reallocate(NULL, 1 + padded / 8, 8);
        if (address_is_paged(address)) {
            free(object->dirty_pages);
            object->dirty_pages = allocate(padded / PAGE_BYTES, 1);
        }
        object->capacity = padded;
    }
    fill_as_new(object, 0, padded, object_bytes(object));
    object->may_point = false;
}

void memory_scan_for_pointers(struct object *object, const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count && !object->may_point; i++)
        object->may_point = looks_like_pointer(words[i]);
}

void memory_init(struct machine *machine)
{
    for (uint32_t i = 0; i < machine->program->global_count; i++) {
        const struct global *global = &machine->program->globals[i];
        if (address_arena(global->address) != ARENA_GLOBALS)
            continue;
        struct object *object = memory_reach(machine, global->address);
        object->global = global;
        if (global->is_undefined || global->is_thread_local)
            continue;
        object->life = LIFE_ALIVE;
        object->size = (uint32_t)global->size;
        object->is_zeroed = true;
        object->is_constant = global->is_constant;
        memory_reset(machine, object, global->address);
    }
    memory_reach(machine, address_make(ARENA_FIRST_THREAD, CLASS_THREAD, 0));
}

void memory_free(struct machine *machine)
{
    for (size_t arena = 0; arena < machine->arenas.count; arena++)
        for (unsigned size_class = 0; size_class < CLASS_COUNT; size_class++) {
            struct shelf *shelf = &machine->arenas.items[arena].shelves[size_class];
            for (uint32_t slot = 0; slot < shelf->count; slot++) {
                free(shelf->objects[slot].words);
                free(shelf->objects[slot].dirty_pages);
            }
            free(shelf->objects);
        }
    free(machine->arenas.items);
    budget_charge(machine->budget, -machine->charged);
}

void memory_touch(struct machine *machine, struct object *object, uint64_t address)
{
    if (object->is_dirty)
        return;
    object->is_dirty = true;
    ARRAY_PUSH(machine->dirty_objects, address_base(address));
}

void memory_touch_bytes(struct machine *machine, struct object *object, uint64_t address,
                        uint32_t size)
{
    memory_touch(machine, object, address);
    if (!object->dirty_pages)
        return;
    uint32_t offset = address_offset(address);
    for (uint32_t page = offset / PAGE_BYTES; page <= (offset + size - 1) / PAGE_BYTES; page++)
        if (!object->dirty_pages[page]) {
            object->dirty_pages[page] = true;
            ARRAY_PUSH(machine->dirty_pages, (struct dirty_page){address - offset, page});
        }
}

static inline uint64_t weight_of(uint64_t address)
{
    return hash_mix(address, 0) | 1;
}

uint64_t memory_weigh(const struct object *object, uint64_t address, uint32_t size)
{
    uint64_t fill = object->is_zeroed ? 0 : UNINITIALISED_WORD;
    uint32_t offset = address_offset(address);
    uint64_t sum = 0;
    for (uint32_t at = offset / 8 * 8; at < offset + size; at += 8)
        if (object->words[1 + at / 8] != fill)
            sum += (object->words[1 + at / 8] - fill) * weight_of(address - offset + at);
    return sum;
}

/* Writes bytes that lie within one word. */
static inline bool write_within_word(struct machine *machine, struct object *object,
                                     uint64_t address, uint32_t size, uint64_t value)
{
    uint32_t offset = address_offset(address);
    uint64_t *word = &object->words[1 + offset / 8];
    unsigned shift = 8 * (offset % 8);
    uint64_t fresh = *word ^ low_bits(value ^ *word >> shift, 8 * size) << shift;
    if (fresh == *word)
        return false;
    if (!object->is_dirty || (object->dirty_pages && !object->dirty_pages[offset / PAGE_BYTES]))
        memory_touch_bytes(machine, object, address, size);
    machine->write_hash += (fresh - *word) * weight_of(address - offset % 8);
    *word = fresh;
    object->may_point |= looks_like_pointer(fresh);
    return true;
}

/* Writes at most 8 bytes. */
static inline bool write_piece(struct machine *machine, struct object *object, uint64_t address,
                               uint32_t size, uint64_t value)
{
    uint32_t room = 8 - address % 8;
    bool changed = write_within_word(machine, object, address, size < room ? size : room, value);
    if (size > room)
        changed |=
            write_within_word(machine, object, address + room, size - room, value >> 8 * room);
    if (changed && size == 8 && looks_like_pointer(value)) {
        object->has_unaligned |= room < 8;
        if (!object->is_private || room < 8)
            privacy_publish(machine, value);
    }
    return changed;
}

bool memory_write(struct machine *machine, struct object *object, uint64_t address, uint32_t size,
                  const uint64_t *value)
{
    bool changed = write_piece(machine, object, address, size < 8 ? size : 8, value[0]);
    if (size > 8)
        changed |= write_piece(machine, object, address + 8, size - 8, value[1]);
    return changed;
}

static uint32_t lowest_empty(struct shelf *shelf)
{
    while (shelf->first_empty < shelf->count &&
           shelf->objects[shelf->first_empty].life != LIFE_EMPTY)
        shelf->first_empty++;
    return shelf->first_empty;
}

/* Looking for pointers costs a pass over the state, so a large shelf does it only each time that it
 * has grown by a fraction. The choice must depend on nothing but the state. */
static bool is_time_to_collect(uint32_t slot)
{
    return slot < 16 || slot % (UINT32_C(1) << (29 - __builtin_clz(slot))) == 0;
}

static uint64_t choose_slot(struct machine *machine, struct thread *thread, unsigned size_class)
{
    struct shelf *shelf = &machine->arenas.items[thread_arena(thread)].shelves[size_class];
    if (shelf->dead && is_time_to_collect(lowest_empty(shelf)))
        collect_shelf(machine, thread, size_class);
    uint32_t slot = lowest_empty(shelf);
    uint32_t limit = class_slots(size_class);
    if (limit > MAX_SHELF_OBJECTS)
        limit = MAX_SHELF_OBJECTS;
    if (slot < limit)
        return address_make(thread_arena(thread), size_class, slot);
    fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, 0,
                "a thread has more than %u objects of about this size; does it allocate for ever?",
                limit);
    return 0;
}

uint64_t memory_allocate(struct machine *machine, struct thread *thread, struct request request)
{
    uint64_t extent = request.alignment / 4 > request.size ? request.alignment / 4 : request.size;
    if (extent > MAX_OBJECT_SIZE) {
        fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, 0,
                    "an object of %llu bytes is larger than the limit of 256 MiB",
                    (unsigned long long)extent);
        return 0;
    }
    uint64_t address = choose_slot(machine, thread, request.kind | class_of_size(extent));
    if (!address)
        return 0;
    struct object *object = memory_reach(machine, address);
    if (request.size > object->capacity && !budget_allows(machine->budget, request.size)) {
        fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, 0, "%s", OUT_OF_MEMORY_TEXT);
        return 0;
    }
    memory_touch(machine, object, address);
    memory_set_life(machine, object, address, LIFE_ALIVE);
    object->size = (uint32_t)request.size;
    object->origin = request.kind == CLASS_STACK ? top_frame(thread)->action
                                                 : thread_user_action(machine, thread);
    object->is_private = object->is_rebuilt = true;
    object->is_zeroed = request.is_zeroed;
    memory_reset(machine, object, address);
    machine->write_hash += weight_of(~address);
    thread_report(machine, thread, EVENT_ALLOCATE, address, request.size);
    return address;
}

void memory_release(struct machine *machine, struct thread *thread, uint64_t address,
                    enum life life)
{
    struct object *object = memory_slot(machine, address);
    uint32_t size = object->size;
    machine->write_hash -= memory_weigh(object, address, size) + weight_of(~address);
    memory_touch(machine, object, address);
    memory_set_life(machine, object, address, life);
    object->is_rebuilt = true;
    thread_report(machine, thread, EVENT_RELEASE, address, size);
}
