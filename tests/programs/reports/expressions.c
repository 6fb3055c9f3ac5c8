// expect: assertion
// modes: str+por
// report: queue->head->next = NULL  (node@57#2.next)
// report: queue->slots[(queue->tail + 1) % SLOTS] = 5  (queue_t@54.slots[1])
// report: ((queue_t *)arg)->head->value = 6
// report: container_of(link, struct item, link)->weight = 7  (item.weight)
// report: numbers[2] = 18  (numbers@55[2])
// report: queue->slots[1] = 5
// report: mine = 7
// Steps read as the source does, through macros, casts and wrappers.
#include <assert.h>
#include <pthread.h>
#include <stddef.h>
#include <stdlib.h>

#define SLOTS 4
#define READ_ONCE(x) (*(volatile __typeof__(x) *)&(x))
#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

struct node {
    int value;
    struct node *next;
};
typedef struct {
    struct node *head;
    unsigned tail;
    int slots[SLOTS];
} queue_t;
struct item {
    int weight;
    struct node link;
};

static void *xmalloc(size_t size) { return malloc(size); }
static int peek(const int *target) { return __atomic_load_n(target, __ATOMIC_SEQ_CST); }

_Thread_local int mine;
struct item item;

void *work(void *arg)
{
    queue_t *queue = arg;
    queue->head->next = NULL;
    queue->slots[(queue->tail + 1) % SLOTS] = 5;
    ((queue_t *)arg)->head->value = 6;
    struct node *link = &item.link;
    mine = 7;
    container_of(link, struct item, link)->weight = mine;
    return NULL;
}

int main(void)
{
    queue_t *queue = calloc(1, sizeof *queue);
    int *numbers = malloc(3 * sizeof *numbers);
    for (int i = 0; i < 2; i++) {
        struct node *node = xmalloc(sizeof *node);
        node->next = queue->head;
        queue->head = node;
    }
    pthread_t thread;
    pthread_create(&thread, NULL, work, queue);
    pthread_join(thread, NULL);
    numbers[2] = peek(&queue->slots[1]) + READ_ONCE(queue->head->value) + item.weight;
    assert(queue->head->next || numbers[2] == 0);
}
