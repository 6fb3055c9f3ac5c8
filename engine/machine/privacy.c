#include "machine/privacy.h"

#include "machine/memory.h"

static void publish_one(struct machine *machine, uint64_t word)
{
    if (!looks_like_pointer(word))
        return;
    uint64_t address = pointee(word);
    struct object *object = memory_slot(machine, address);
    /* A look-alike of another thread's address must not change that thread's private memory. */
    if (!object || !object->is_private || address_arena(address) != machine->running_arena)
        return;
    memory_touch(machine, object, address);
    object->is_private = false;
    if (object->life == LIFE_ALIVE)
        ARRAY_PUSH(machine->published, address);
}

void privacy_publish(struct machine *machine, uint64_t word)
{
    size_t next = machine->published.count;
    publish_one(machine, word);
    while (next < machine->published.count) {
        const struct object *object = memory_slot(machine, machine->published.items[next++]);
        for (uint32_t i = 0; object->may_point && i < (object->size + 7) / 8; i++)
            publish_one(machine, object->words[1 + i]);
    }
}

void privacy_expose(struct machine *machine, const struct object *object, uint64_t address,
                    uint32_t size)
{
    if (!object->may_point)
        return;
    uint32_t offset = address_offset(address);
    for (uint32_t i = offset / 8; i <= (offset + size - 1) / 8; i++)
        if (looks_like_pointer(object->words[1 + i]))
            privacy_publish(machine, object->words[1 + i]);
}
