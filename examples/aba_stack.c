// expect: assertion
// report: cas    stack->top from &buffers[0] to &buffers[1]
// ABA in a lock-free free list. While one pop() is between its reads and its compare-and-swap,
// another thread takes two buffers and returns the first. The top looks unchanged, so the swap
// succeeds, and puts a buffer that is in use back on the list.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

struct buffer {
    struct buffer *_Atomic next;
    atomic_bool in_use;
};

struct stack {
    struct buffer *_Atomic top;
};

static void push(struct stack *stack, struct buffer *buffer)
{
    struct buffer *top = stack->top;
    do
        buffer->next = top;
    while (!atomic_compare_exchange_weak(&stack->top, &top, buffer));
}

static struct buffer *pop(struct stack *stack)
{
    struct buffer *top = stack->top;
    while (top && !atomic_compare_exchange_weak(&stack->top, &top, top->next))
        continue;
    return top;
}

static struct buffer buffers[4] = {{&buffers[1]}, {&buffers[2]}, {&buffers[3]}, {NULL}};
static struct stack free_list = {&buffers[0]};

static struct buffer *take(void)
{
    struct buffer *buffer = pop(&free_list);
    assert(!buffer->in_use); // HERE
    buffer->in_use = true;
    return buffer;
}

static void give_back(struct buffer *buffer)
{
    buffer->in_use = false;
    push(&free_list, buffer);
}

static void *recycle(void *unused)
{
    struct buffer *first = take();
    take();
    give_back(first);
    return unused;
}

int main(void)
{
    pthread_t other;
    pthread_create(&other, NULL, recycle, NULL);
    take();
    take();
    pthread_join(other, NULL);
}
