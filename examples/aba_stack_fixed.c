// expect: verified
// warnings: 0
// aba_stack.c, fixed: the top carries a count of the changes to it, and both are swapped together.
// A top that was taken and put back no longer looks the same.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

struct buffer {
    struct buffer *_Atomic next;
    atomic_bool in_use;
};

struct top {
    struct buffer *buffer;
    unsigned long changes;
};

struct stack {
    _Atomic struct top top;
};

static bool replace(struct stack *stack, struct top *top, struct buffer *buffer)
{
    return atomic_compare_exchange_weak(&stack->top, top, ((struct top){buffer, top->changes + 1}));
}

static void push(struct stack *stack, struct buffer *buffer)
{
    struct top top = stack->top;
    do
        buffer->next = top.buffer;
    while (!replace(stack, &top, buffer));
}

static struct buffer *pop(struct stack *stack)
{
    struct top top = stack->top;
    while (top.buffer && !replace(stack, &top, top.buffer->next))
        continue;
    return top.buffer;
}

static struct buffer buffers[4] = {{&buffers[1]}, {&buffers[2]}, {&buffers[3]}, {NULL}};
static struct stack free_list;

static struct buffer *take(void)
{
    struct buffer *buffer = pop(&free_list);
    assert(!buffer->in_use);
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
    free_list.top = (struct top){&buffers[0], 0};
    pthread_create(&other, NULL, recycle, NULL);
    take();
    take();
    pthread_join(other, NULL);
}
