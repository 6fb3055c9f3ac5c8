#include "machine/bulk.h"

#include "machine/memory.h"
#include "machine/thread.h"

static struct object *own_range(const struct machine *machine, const struct thread *thread,
                                uint64_t address, uint64_t size, bool may_be_constant)
{
    struct object *object =
        size <= MAX_OBJECT_SIZE ? memory_find(machine, address, (uint32_t)size) : NULL;
    bool is_own = object && (object_is_own(object, thread, address) ||
                             (may_be_constant && object->is_constant));
    return is_own ? object : NULL;
}

/* `bytes` is NULL to fill with `fill`. */
static void overwrite(struct machine *machine, struct thread *thread, uint64_t to,
                      const uint8_t *bytes, int fill, uint32_t size)
{
    struct object *target = memory_slot(machine, to);
    uint32_t offset = address_offset(to);
    memory_touch_bytes(machine, target, to, size);
    machine->write_hash -= memory_weigh(target, to, size);
    if (bytes)
        memmove(object_bytes(target) + offset, bytes, size);
    else
        memset(object_bytes(target) + offset, fill, size);
    machine->write_hash += memory_weigh(target, to, size);
    memory_scan_for_pointers(target, target->words + 1 + offset / 8, (offset % 8 + size + 7) / 8);
    thread_report(machine, thread, EVENT_WRITE, to, size);
}

bool bulk_copy(struct machine *machine, struct thread *thread, uint64_t to, uint64_t from,
               uint64_t size)
{
    if (!size)
        return true;
    const struct object *source = own_range(machine, thread, from, size, true);
    if (!source || !own_range(machine, thread, to, size, false))
        return false;
    /* Pointers that are cut or shifted must be seen by the model's own loads and stores. */
    if (source->has_unaligned)
        return false;
    if ((to | from | size) % 8)
        for (uint32_t i = address_offset(from) / 8; i <= (address_offset(from) + size - 1) / 8; i++)
            if (looks_like_pointer(source->words[1 + i]))
                return false;
    overwrite(machine, thread, to, object_bytes(source) + address_offset(from), 0, (uint32_t)size);
    return true;
}

bool bulk_fill(struct machine *machine, struct thread *thread, uint64_t to, int byte, uint64_t size)
{
    if (size && !own_range(machine, thread, to, size, false))
        return false;
    if (size)
        overwrite(machine, thread, to, NULL, byte, (uint32_t)size);
    return true;
}
