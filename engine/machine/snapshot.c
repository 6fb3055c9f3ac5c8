/* Saves and loads states. A state is a vector of arenas; an arena is a vector of its thread and its
 * objects; a large object is a vector of its header and its pages, and a small one is one blob.
 * Whatever still has its first contents is the empty chunk. The lists of dirty threads, objects and
 * pages serve both as the changes to save and as the log to undo. */
#include "machine/memory.h"
#include "machine/thread.h"

#include <stdlib.h>

enum { HEADER_SIZE_BITS = 29, HEADER_ORIGIN_SHIFT = 33 };

#define HEADER_DEAD (UINT64_C(1) << 29)
#define HEADER_PRIVATE (UINT64_C(1) << 30)
#define HEADER_ZEROED (UINT64_C(1) << 31)
#define HEADER_UNALIGNED (UINT64_C(1) << 32)

static uint64_t header_of(const struct object *object)
{
    return object->size | (object->life == LIFE_DEAD ? HEADER_DEAD : 0) |
           (object->is_private ? HEADER_PRIVATE : 0) | (object->is_zeroed ? HEADER_ZEROED : 0) |
           (object->has_unaligned ? HEADER_UNALIGNED : 0) |
           (uint64_t)object->origin << HEADER_ORIGIN_SHIFT;
}

/* Small objects are the most, so they get the short paths. Index 0 is the thread's. */
static uint32_t index_of(uint64_t address)
{
    uint32_t slot = address_slot(address);
    unsigned size_class = address_class(address);
    uint32_t index = 4 * (slot * CLASS_COUNT + size_class) + 3;
    if (size_class == 0)
        index = 2 * slot;
    else if (size_class == CLASS_THREAD)
        index = 8 * slot + 1;
    else if (size_class == CLASS_STACK)
        index = 8 * slot + 5;
    return address_arena(address) == ARENA_GLOBALS ? index : 2 * index + 1;
}

static uint64_t address_of(unsigned arena, uint32_t index)
{
    if (arena != ARENA_GLOBALS)
        index /= 2;
    if (index % 2 == 0)
        return address_make(arena, 0, index / 2);
    if (index % 4 == 1)
        return address_make(arena, index % 8 == 1 ? CLASS_THREAD : CLASS_STACK, index / 8);
    return address_make(arena, index / 4 % CLASS_COUNT, index / 4 / CLASS_COUNT);
}

static bool is_as_new(const struct object *object, uint32_t page, uint32_t words)
{
    const uint64_t *now = object->words + 1 + (size_t)page * PAGE_WORDS;
    const struct global *global = object->global;
    uint64_t first[PAGE_WORDS];
    bool has_image = global && global->image;
    if (has_image)
        memory_first_page(object, page, first);
    uint64_t fill = object->is_zeroed ? 0 : UNINITIALISED_WORD;
    for (uint32_t i = 0; i < words; i++)
        if (now[i] != (has_image ? first[i] : fill))
            return false;
    return true;
}

static chunk_t save_small(struct machine *machine, struct object *object)
{
    uint32_t words = (object->size + 7) / 8;
    if (object->global && !object->has_unaligned &&
        is_as_new(object, 0, words < PAGE_WORDS ? words : PAGE_WORDS) &&
        (words <= PAGE_WORDS || is_as_new(object, 1, words - PAGE_WORDS)))
        return 0;
    object->words[0] = header_of(object);
    return store_blob(machine->store, object->words, 1 + words);
}

static int by_address(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* The dirty pages, sorted by object, from the first one of this object. */
static size_t first_dirty_page(const struct machine *machine, uint64_t address)
{
    size_t low = 0;
    for (size_t high = machine->dirty_pages.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (machine->dirty_pages.items[middle].address < address)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static chunk_t save_paged(struct machine *machine, struct object *object, uint64_t address)
{
    uint64_t header = header_of(object);
    bool is_plain_global = object->global && !object->has_unaligned;
    machine->page_changes.count = 0;
    ARRAY_PUSH(machine->page_changes,
               (struct change){0, is_plain_global ? 0 : store_blob(machine->store, &header, 1)});
    for (size_t i = first_dirty_page(machine, address);
         i < machine->dirty_pages.count && machine->dirty_pages.items[i].address == address; i++) {
        uint32_t page = machine->dirty_pages.items[i].page;
        /* The list may name a page twice, or one of an earlier object in this slot. */
        if ((uint64_t)page * PAGE_BYTES >= object->size || !object->dirty_pages[page])
            continue;
        object->dirty_pages[page] = false;
        chunk_t chunk = 0;
        if (!is_as_new(object, page, PAGE_WORDS))
            chunk = store_blob(machine->store, object->words + 1 + (size_t)page * PAGE_WORDS,
                               PAGE_WORDS);
        ARRAY_PUSH(machine->page_changes, (struct change){1 + page, chunk});
    }
    return trie_update(machine->store, LEVEL_PAGES, object->is_rebuilt ? 0 : object->chunk,
                       machine->page_changes.items, machine->page_changes.count);
}

static chunk_t save_object(struct machine *machine, uint64_t address)
{
    struct object *object = memory_slot(machine, address);
    uint64_t header = header_of(object);
    if (object->life == LIFE_EMPTY)
        object->chunk = 0;
    else if (object->life == LIFE_DEAD)
        object->chunk = store_blob(machine->store, &header, 1);
    else if (address_is_paged(address))
        object->chunk = save_paged(machine, object, address);
    else
        object->chunk = save_small(machine, object);
    object->is_dirty = object->is_rebuilt = false;
    return object->chunk;
}

static chunk_t save_thread(struct machine *machine, struct thread *thread)
{
    thread->chunk = 0;
    if (thread->now.status != THREAD_ABSENT) {
        size_t count = 0;
        const uint64_t *words = thread_words(machine, thread, &count);
        thread->chunk = store_blob(machine->store, words, count);
    }
    thread->is_dirty = false;
    return thread->chunk;
}

static void forget_dirt(struct machine *machine)
{
    for (size_t i = 0; i < machine->dirty_pages.count; i++) {
        struct dirty_page dirty = machine->dirty_pages.items[i];
        memory_slot(machine, dirty.address)->dirty_pages[dirty.page] = false;
    }
    machine->dirty_pages.count = machine->dirty_objects.count = machine->dirty_threads.count = 0;
}

static void sort_addresses(uint64_t *addresses, size_t count)
{
    if (count > 16) {
        qsort(addresses, count, sizeof *addresses, by_address);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        uint64_t address = addresses[i];
        size_t at = i;
        for (; at && addresses[at - 1] > address; at--)
            addresses[at] = addresses[at - 1];
        addresses[at] = address;
    }
}

static void save_arena(struct machine *machine, unsigned number, const uint64_t *addresses,
                       size_t count)
{
    machine->changes.count = 0;
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(machine->changes,
                   (struct change){index_of(addresses[i]), save_object(machine, addresses[i])});
    if (number >= ARENA_FIRST_THREAD) {
        struct thread *thread = thread_reach(machine, number - ARENA_FIRST_THREAD);
        if (thread->is_dirty)
            ARRAY_PUSH(machine->changes, (struct change){0, save_thread(machine, thread)});
    }
    struct arena *arena = &machine->arenas.items[number];
    arena->chunk = trie_update(machine->store, LEVEL_OBJECTS, arena->chunk, machine->changes.items,
                               machine->changes.count);
    ARRAY_PUSH(machine->arena_changes, (struct change){number - ARENA_GLOBALS, arena->chunk});
}

state_t machine_save(struct machine *machine)
{
    uint64_t *addresses = machine->dirty_objects.items;
    size_t count = machine->dirty_objects.count;
    sort_addresses(addresses, count);
    if (machine->dirty_pages.count > 1)
        qsort(machine->dirty_pages.items, machine->dirty_pages.count, sizeof(struct dirty_page),
              by_address);
    machine->arena_changes.count = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        unsigned arena = address_arena(addresses[first]);
        while (end < count && address_arena(addresses[end]) == arena)
            end++;
        save_arena(machine, arena, addresses + first, end - first);
    }
    for (size_t i = 0; i < machine->dirty_threads.count; i++) {
        const struct thread *thread = machine->threads.items[machine->dirty_threads.items[i]];
        if (thread->is_dirty)
            save_arena(machine, thread_arena(thread), NULL, 0);
    }
    forget_dirt(machine);
    machine->state = trie_update_halves(machine->store, LEVEL_ARENAS, machine->state,
                                        machine->arena_changes.items, machine->arena_changes.count);
    return machine->state;
}

struct loading {
    struct machine *machine;
    unsigned arena;
    struct object *object;
};

static void load_page(void *context, uint32_t index, chunk_t before, chunk_t after)
{
    (void)before;
    const struct loading *loading = context;
    if (!index)
        return;
    uint64_t *page = loading->object->words + 1 + (size_t)(index - 1) * PAGE_WORDS;
    if (!after) {
        memory_first_page(loading->object, index - 1, page);
        return;
    }
    size_t count = 0;
    memcpy(page, store_words(loading->machine->store, after, &count), PAGE_BYTES);
    memory_scan_for_pointers(loading->object, page, PAGE_WORDS);
}

/* Returns whether the object's pages still derive from its chunk. */
static bool load_header(struct machine *machine, struct object *object, uint64_t address,
                        uint64_t header)
{
    uint32_t size = (uint32_t)low_bits(header, HEADER_SIZE_BITS);
    bool is_zeroed = header & HEADER_ZEROED;
    bool is_same = object->life == LIFE_ALIVE && !object->is_rebuilt && object->size == size &&
                   object->is_zeroed == is_zeroed;
    memory_set_life(machine, object, address, header & HEADER_DEAD ? LIFE_DEAD : LIFE_ALIVE);
    object->size = size;
    object->is_zeroed = is_zeroed;
    object->is_private = header & HEADER_PRIVATE;
    object->has_unaligned = header & HEADER_UNALIGNED;
    object->origin = (uint32_t)(header >> HEADER_ORIGIN_SHIFT);
    if (!is_same && object->life == LIFE_ALIVE)
        memory_reset(machine, object, address);
    return is_same;
}

static void load_object(struct machine *machine, struct object *object, uint64_t address,
                        chunk_t chunk)
{
    size_t count = 0;
    chunk_t head = trie_get(machine->store, LEVEL_PAGES, chunk, 0);
    const uint64_t *words = head ? store_words(machine->store, head, &count) : NULL;
    bool is_same = true;
    if (words)
        is_same = load_header(machine, object, address, words[0]);
    else if (object->global)
        object->has_unaligned = false;
    else
        memory_set_life(machine, object, address, LIFE_EMPTY);

    if (object->life == LIFE_ALIVE && address_is_paged(address)) {
        trie_diff(machine->store, LEVEL_PAGES, is_same ? object->chunk : 0, chunk, load_page,
                  &(struct loading){.machine = machine, .object = object});
    } else if (object->life == LIFE_ALIVE && words) {
        for (size_t i = 1; i < count; i++)
            object->words[i] = words[i];
        memory_scan_for_pointers(object, words + 1, count - 1);
    } else if (object->life == LIFE_ALIVE) {
        memory_reset(machine, object, address);
    }
    object->chunk = chunk;
    object->is_dirty = object->is_rebuilt = false;
}

static void load_item(void *context, uint32_t index, chunk_t before, chunk_t after)
{
    (void)before;
    const struct loading *loading = context;
    struct machine *machine = loading->machine;
    if (!index && loading->arena != ARENA_GLOBALS) {
        thread_load(machine, machine->threads.items[loading->arena - ARENA_FIRST_THREAD], after);
        return;
    }
    uint64_t address = address_of(loading->arena, index);
    struct object *object = memory_slot(machine, address);
    load_object(machine, object ? object : memory_reach(machine, address), address, after);
}

static void load_arena(void *context, uint32_t index, chunk_t before, chunk_t after)
{
    struct loading loading = {.machine = context, .arena = index + ARENA_GLOBALS};
    if (loading.arena >= ARENA_FIRST_THREAD + loading.machine->threads.count)
        thread_reach(loading.machine, loading.arena - ARENA_FIRST_THREAD);
    loading.machine->arenas.items[loading.arena].chunk = after;
    if (chunk_level(before) != LEVEL_OBJECTS && chunk_level(after) != LEVEL_OBJECTS)
        load_item(&loading, 0, before, after);
    else
        trie_diff(loading.machine->store, LEVEL_OBJECTS, before, after, load_item, &loading);
}

static void undo(struct machine *machine)
{
    for (size_t i = 0; i < machine->dirty_pages.count; i++) {
        struct dirty_page dirty = machine->dirty_pages.items[i];
        struct loading loading = {.machine = machine,
                                  .object = memory_slot(machine, dirty.address)};
        if (!loading.object->is_rebuilt)
            load_page(&loading, 1 + dirty.page, 0,
                      trie_get(machine->store, LEVEL_PAGES, loading.object->chunk, 1 + dirty.page));
    }
    for (size_t i = 0; i < machine->dirty_objects.count; i++) {
        uint64_t address = machine->dirty_objects.items[i];
        struct object *object = memory_slot(machine, address);
        load_object(machine, object, address, object->chunk);
    }
    for (size_t i = 0; i < machine->dirty_threads.count; i++) {
        struct thread *thread = machine->threads.items[machine->dirty_threads.items[i]];
        thread_load(machine, thread, thread->chunk);
    }
    forget_dirt(machine);
}

void machine_load(struct machine *machine, state_t state)
{
    if (machine->dirty_threads.count || machine->dirty_objects.count)
        undo(machine);
    if (state != machine->state)
        trie_diff_halves(machine->store, LEVEL_ARENAS, machine->state, state, load_arena, machine);
    machine->state = state;
}
