/* A thread's frames and lists, and their form as a chunk, which holds only the live registers. */
#ifndef LLSTR_THREAD_H
#define LLSTR_THREAD_H

#include "machine/state.h"

/* Makes this thread number, and its arena, exist in the machine. */
struct thread *thread_reach(struct machine *machine, uint32_t number);
void thread_free(struct thread *thread);

/* Makes the thread that of `chunk`, decoding no more than its summary needs. */
void thread_load(struct machine *machine, struct thread *thread, chunk_t chunk);
void thread_decode(struct machine *machine, struct thread *thread);
/* The words of a thread that is not absent, until the next call. */
const uint64_t *thread_words(struct machine *machine, struct thread *thread, size_t *count);

static inline struct thread *thread_decoded(struct machine *machine, uint32_t number)
{
    struct thread *thread = machine->threads.items[number];
    if (!thread->is_decoded)
        thread_decode(machine, thread);
    return thread;
}

/* Must come before any change to a thread. */
static inline struct thread *thread_touch(struct machine *machine, uint32_t number)
{
    struct thread *thread = thread_decoded(machine, number);
    if (!thread->is_dirty) {
        thread->is_dirty = true;
        ARRAY_PUSH(machine->dirty_threads, number);
    }
    return thread;
}

/* Pushes a frame at the function's entry, with its constants, and returns its slots. */
uint64_t *thread_push(struct machine *machine, struct thread *thread, uint32_t function);
/* Leaves a ready thread about to call function(first, second). */
void thread_begin(struct machine *machine, struct thread *thread, uint32_t function, uint64_t first,
                  uint64_t second);

uint64_t thread_context(const struct machine *machine, struct thread *thread);
uint64_t thread_fingerprint(struct machine *machine, struct thread *thread);
uint32_t thread_user_action(const struct machine *machine, const struct thread *thread);

static inline void thread_report(const struct machine *machine, const struct thread *thread,
                                 enum event_kind kind, uint64_t address, uint64_t size)
{
    if (machine->config.observe)
        machine->config.observe(
            machine->config.context,
            &(struct event){kind, thread->number, top_frame(thread)->action, address, size});
}

/* The list of held locks is sorted, so that it does not tell the order of taking. */
void thread_hold(struct thread *thread, uint64_t lock);
void thread_drop(struct thread *thread, uint64_t lock);

#endif
