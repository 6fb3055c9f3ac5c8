/* Concurrency Kit's stack gives no entry to two threads and loses none, although entries are pushed
 * again at once: its generation count rules out ABA. The races that llstr warns of are real, and by
 * design: a pop reads the link of an entry that may be in use again, and then discards it. */
#include "run_threads.h"

#include <ck_stack.h>

enum { THREADS = 2, ENTRIES = 3 };

static _Alignas(16) ck_stack_t stack = CK_STACK_INITIALIZER;
static ck_stack_entry_t entries[ENTRIES];
static int taken[ENTRIES];

static ck_stack_entry_t *take(void)
{
    ck_stack_entry_t *entry = ck_stack_pop_mpmc(&stack);
    assert(entry);
    assert(!taken[entry - entries]);
    taken[entry - entries] = 1;
    return entry;
}

static void give_back(ck_stack_entry_t *entry)
{
    taken[entry - entries] = 0;
    ck_stack_push_mpmc(&stack, entry);
}

static void *worker(void *id)
{
    ck_stack_entry_t *first = take(), *second = id ? take() : NULL;
    give_back(first);
    if (second)
        give_back(second);
    return NULL;
}

int main(void)
{
    for (int i = 0; i < ENTRIES; i++)
        give_back(&entries[i]);
    run_threads(THREADS, worker);
    for (int i = 0; i < ENTRIES; i++)
        take();
    assert(CK_STACK_ISEMPTY(&stack));
}
