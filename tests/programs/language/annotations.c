// part of: tests/unit/test_lowering.c
// Each function is an entry whose actions that test inspects.
#include <assert.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

atomic_int flag;
int *_Atomic head;
uintptr_t word;
jmp_buf buffer;

static void fatal(void) { abort(); }
static void quit(void) { pthread_exit(0); }
static _Noreturn void serve(void) { for (;;) flag++; }

void idle(void) { for (;;) { int seen[1] = {flag}; if (seen[0]) continue; } }
void idle_but_for_failures(void) { for (;;) { assert(flag != 1); if (flag) fatal(); } }
void waits(void) { while (!flag) {} }
void waits_to_exit(void) { for (;;) if (flag) exit(0); }
void waits_to_quit(void) { for (;;) if (flag) quit(); }
void waits_to_jump(void) { for (;;) if (flag) longjmp(buffer, 1); }
void waits_to_serve(void) { while (!flag) {} serve(); }
void waits_in_server(void) { for (;;) { while (!flag) {} } }
void jumps_into_loop(void) { if (flag) goto inside; for (;;) { flag = 1; inside: if (!flag) break; } }

void counts_spins(void) { for (int spins = 0; !flag; spins++) {} }
void increments(void) { flag++; }
int takes_ticket(void) { return flag++; }

void moves_pointers(void)
{
    int *old = head;
    while (!atomic_compare_exchange_strong(&head, &old, old + 1)) {}
    word = (uintptr_t)atomic_exchange(&head, old);
}

void tags_pointer(void) { word = (uintptr_t)head | 1; }
void adds_to_word(void) { word++; }

int keeps_array(void) { int cells[2]; cells[flag] = 1; return cells[1]; }
void publishes_array(void) { int cells[2]; head = cells + 1; }

int sums(void)
{
    int sum = 0;
    for (int i = 0; i < 9; i++)
        sum += head[i];
    return sum;
}

void relaxes(void) { atomic_store_explicit(&flag, 1, memory_order_release); }
void fences(void) { atomic_thread_fence(memory_order_acquire); }
void orders_fully(void) { atomic_thread_fence(memory_order_seq_cst); atomic_signal_fence(memory_order_acquire); }
