/* Sorting and searching. */
#include "model.h"

#include <stdlib.h>
#include <string.h>

typedef int comparison(const void *, const void *, void *);

struct order {
    size_t size;
    comparison *compare;
    void *context;
    char *spare; /* room for half of the items */
};

/* A merge sort, which is stable as glibc's is. */
static void sort(const struct order *order, char *items, size_t count)
{
    if (count < 2)
        return;
    size_t size = order->size, half = count / 2 * size;
    char *right = items + half, *end = items + count * size;
    sort(order, items, count / 2);
    sort(order, right, count - count / 2);
    char *left = memcpy(order->spare, items, half);
    for (char *to = items; to < right; to += size) {
        if (right < end && order->compare(left, right, order->context) > 0) {
            memcpy(to, right, size);
            right += size;
        } else {
            memcpy(to, left, size);
            left += size;
        }
    }
}

void qsort_r(void *items, size_t count, size_t size, comparison *compare, void *context)
{
    if (count < 2 || size == 0)
        return;
    struct order order = {size, compare, context,
                          __llstr_allocate(count / 2 * size, _Alignof(max_align_t), false)};
    sort(&order, items, count);
    __llstr_free(order.spare);
}

static int without_context(const void *a, const void *b, void *compare)
{
    return ((comparison_fn_t)compare)(a, b);
}

void qsort(void *items, size_t count, size_t size, comparison_fn_t compare)
{
    qsort_r(items, count, size, without_context, (void *)compare);
}

void *bsearch(const void *key, const void *items, size_t count, size_t size,
              comparison_fn_t compare)
{
    for (size_t low = 0, high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const char *item = (const char *)items + middle * size;
        int side = compare(key, item);
        if (side == 0)
            return (void *)item;
        if (side < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}
