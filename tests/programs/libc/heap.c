// expect: verified
// flags: --leaks
// report: memory allocation never fails
// The malloc family and anonymous mappings.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

size_t huge = SIZE_MAX - 4096;

int aligned(void *object, size_t alignment) {
    int result = object && (uintptr_t)object % alignment == 0;
    free(object);
    return result;
}

void mappings(void) {
    int access = PROT_READ | PROT_WRITE, anonymous = MAP_PRIVATE | MAP_ANONYMOUS;
    char *pages = mmap(NULL, 5000, access, anonymous, -1, 0);
    assert(pages != MAP_FAILED && (uintptr_t)pages % 4096 == 0 && pages[8191] == 0);
    pages[1] = 1;
    assert(madvise(pages, 4096, MADV_WILLNEED) == 0 && pages[1] == 1);
    assert(madvise(pages, 4096, MADV_DONTNEED) == 0 && pages[1] == 0);
    assert(madvise(pages + 1, 1, MADV_NORMAL) == -1 && errno == EINVAL);
    assert(mprotect(pages, 4096, access) == 0 && mprotect(pages + 1, 1, access) == -1);
    assert(munmap(pages + 1, 1) == -1 && munmap(pages, 0) == -1 && munmap(pages, 5000) == 0);
    assert(mmap(NULL, 0, access, anonymous, -1, 0) == MAP_FAILED && errno == EINVAL);
    assert(mmap64(NULL, huge, access, anonymous, -1, 0) == MAP_FAILED && errno == ENOMEM);
}

int main(void) {
    assert(aligned(malloc(1), 16) && aligned(malloc(0), 16));
    assert(!malloc(huge) && errno == ENOMEM && !calloc(huge, 2) && !calloc(2, huge / 2 + 4096));
    int *numbers = calloc(3, sizeof *numbers);
    assert(numbers[2] == 0 && malloc_usable_size(numbers) >= 12 && malloc_usable_size(NULL) == 0);
    numbers[1] = 7;
    assert(!realloc(numbers, huge) && !reallocarray(numbers, huge, 8) && errno == ENOMEM);
    numbers = reallocarray(numbers, 1000, sizeof *numbers);
    numbers[999] = 1;
    numbers = realloc(numbers, 8);
    assert(numbers[1] == 7 && !realloc(numbers, 0) && aligned(realloc(NULL, 1), 16));
    free(NULL);

    void *object;
    assert(posix_memalign(&object, 64, 1) == 0 && aligned(object, 64));
    assert(posix_memalign(&object, 4, 1) == EINVAL && posix_memalign(&object, 24, 1) == EINVAL);
    assert(posix_memalign(&object, 64, huge) == ENOMEM);
    assert(aligned(aligned_alloc(8192, 8192), 8192) && !aligned_alloc(64, huge));
    assert(aligned(memalign(256, 1), 256) && !memalign(64, huge));
    assert(aligned(valloc(1), 4096) && !valloc(huge));
    mappings();
}
