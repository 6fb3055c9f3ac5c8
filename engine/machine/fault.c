#include "machine/fault.h"

#include "machine/memory.h"
#include "machine/thread.h"

#include <stdarg.h>
#include <stdio.h>

enum { NULL_REACH = 1 << 24 };

void fault_raise(struct machine *machine, struct thread *thread, enum finding_kind kind,
                 enum cause cause, uint64_t address, const char *format, ...)
{
    thread->now.status = THREAD_HALTED;
    thread->now.waits_on = thread->releasing = 0;
    if (machine->is_probing)
        return;
    ARRAY_PUSH(machine->faults,
               (struct fault){kind, cause, thread->number, thread_user_action(machine, thread),
                              NO_THREAD, NO_ACTION, address, ""});
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(machine->faults.items[machine->faults.count - 1].text, FAULT_TEXT_SIZE, format,
                    arguments);
    va_end(arguments);
    machine->step.flags |= STEP_FAULTED;
}

static void refuse_dead(struct machine *machine, struct thread *thread, uint64_t address,
                        const char *verb)
{
    if (address_class(address) == CLASS_THREAD)
        fault_raise(machine, thread, FINDING_SYNC_MISUSE, CAUSE_STATED, address,
                    "use of a thread that was already joined, or that ended detached");
    else if (address_class(address) & CLASS_STACK)
        fault_raise(machine, thread, FINDING_MEMORY, CAUSE_DEAD_FRAME, address,
                    "%s of a local variable after the end of its life", verb);
    else
        fault_raise(machine, thread, FINDING_MEMORY, CAUSE_FREED, address, "%s of freed memory",
                    verb);
}

__attribute__((cold)) static void refuse(struct machine *machine, struct thread *thread,
                                         uint64_t address, uint32_t size, const char *verb)
{
    uint64_t base = address & ~ADDRESS_MASK ? 0 : pointee(address);
    const struct object *object = memory_slot(machine, base);
    if (address + NULL_REACH < 2 * (uint64_t)NULL_REACH)
        fault_raise(machine, thread, FINDING_MEMORY, CAUSE_NULL, address,
                    "%s through a null pointer", verb);
    else if (object && object->global && object->global->is_undefined)
        fault_raise(machine, thread, FINDING_UNSUPPORTED, CAUSE_STATED, address,
                    "the variable '%s' is declared, but defined in none of the files",
                    object->global->name);
    else if (object && object->life == LIFE_ALIVE)
        fault_raise(machine, thread, FINDING_MEMORY, CAUSE_OUT_OF_BOUNDS, base,
                    "%s out of bounds: %u byte%s at offset %lld of an object of %u", verb, size,
                    size == 1 ? "" : "s", (long long)(address - base), object->size);
    else if (object && object->life == LIFE_DEAD)
        refuse_dead(machine, thread, address, verb);
    else
        fault_raise(machine, thread, FINDING_MEMORY, CAUSE_WILD, address, "%s through %s pointer",
                    verb,
                    address >> 32 == UNINITIALISED_WORD >> 32 ? "an uninitialised" : "an invalid");
}

/* Only a forged address, or one far out of bounds, can lead into another thread's private object.
 * The owner's accesses were taken to be invisible, so no verdict would be safe. */
static bool is_foreign(struct machine *machine, struct thread *thread, const struct object *object,
                       uint64_t address)
{
    if (!object->is_private || object_is_own(object, thread, address))
        return false;
    fault_raise(machine, thread, FINDING_LIMIT, CAUSE_STATED, address,
                "a thread uses the address of another thread's object, which it was never given");
    return true;
}

struct object *fault_check_access(struct machine *machine, struct thread *thread, uint64_t address,
                                  uint32_t size, bool writes)
{
    struct object *object = memory_find(machine, address, size);
    if (!object) {
        refuse(machine, thread, address, size, writes ? "write" : "read");
        return NULL;
    }
    if (writes && object->is_constant) {
        fault_raise(machine, thread, FINDING_UNDEFINED, CAUSE_STATED, address,
                    "write to a constant");
        return NULL;
    }
    return is_foreign(machine, thread, object, address) ? NULL : object;
}

struct object *fault_check_heap(struct machine *machine, struct thread *thread, uint64_t address)
{
    struct object *object = memory_slot(machine, address);
    bool is_heap = object && object->life != LIFE_EMPTY && !object->global &&
                   address_class(address) < SIZE_CLASSES;
    if (!is_heap || address_offset(address))
        fault_raise(machine, thread, FINDING_UNDEFINED, CAUSE_STATED, address,
                    is_heap ? "invalid free: the pointer is not the start of its block"
                            : "invalid free: the pointer did not come from malloc");
    else if (object->life == LIFE_DEAD)
        fault_raise(machine, thread, FINDING_MEMORY, CAUSE_DOUBLE_FREE, address, "double free");
    else if (!is_foreign(machine, thread, object, address))
        return object;
    return NULL;
}

void fault_read_text(const struct machine *machine, uint64_t address, char *text, size_t room)
{
    size_t length = 0;
    const struct object *object = memory_find(machine, address, 1);
    if (object) {
        const char *bytes = (const char *)object_bytes(object) + address_offset(address);
        size_t available = object->size - address_offset(address);
        length = strnlen(bytes, available < room - 1 ? available : room - 1);
        memcpy(text, bytes, length);
    }
    text[length] = '\0';
}
