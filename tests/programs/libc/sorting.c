// expect: verified
// Sorting is stable, as in glibc, and searching finds just what is there.
#define _GNU_SOURCE
#include <assert.h>
#include <stdlib.h>

struct item { int key; char position; };

int by_key(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
int directed(const void *a, const void *b, void *sign) { return by_key(a, b) * *(int *)sign; }

int main(void) {
    struct item items[13];
    for (int count = 0; count <= 13; count++) {
        int positions = 0;
        for (int i = 0; i < count; i++)
            items[i] = (struct item){i * 7 % 5 * 2, (char)i};
        qsort(items, count, sizeof *items, by_key);
        for (int i = 0; i < count; i++) {
            positions |= 1 << items[i].position;
            assert(i == 0 || items[i - 1].key * 100 + items[i - 1].position <
                                 items[i].key * 100 + items[i].position);
        }
        assert(positions == (1 << count) - 1);
    }
    for (int key = -1; key < 10; key++) {
        struct item *found = bsearch(&key, items, 13, sizeof *items, by_key);
        assert(key % 2 ? !found : found->key == key);
    }
    qsort_r(items, 13, sizeof *items, directed, &(int){-1});
    assert(items[0].key == 8 && items[12].key == 0);
}
