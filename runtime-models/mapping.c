/* Anonymous memory mappings, each of which is one heap object. */
#include "address.h"
#include "model.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/types.h>

static size_t whole_pages(size_t size)
{
    return (size + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
}

static bool starts_page(const void *address)
{
    return (uintptr_t)address % PAGE_BYTES == 0;
}

static void note_protection(int protection)
{
    if ((protection & (PROT_READ | PROT_WRITE)) != (PROT_READ | PROT_WRITE))
        ASSUME("all mapped memory can be read and written, whatever its protection");
}

void *mmap(void *hint, size_t size, int protection, int flags, int descriptor, off_t offset)
{
    (void)hint, (void)descriptor;
    if (!(flags & MAP_ANONYMOUS))
        UNSUPPORTED("mmap of a file");
    if (flags & (MAP_FIXED | MAP_FIXED_NOREPLACE))
        UNSUPPORTED("mmap at a fixed address");
    bool valid = size && (flags & (MAP_PRIVATE | MAP_SHARED)) && offset % PAGE_BYTES == 0;
    if (!valid || size > PTRDIFF_MAX) {
        errno = valid ? ENOMEM : EINVAL;
        return MAP_FAILED;
    }
    note_protection(protection);
    ASSUME(ENDLESS_MEMORY);
    return __llstr_allocate(whole_pages(size), PAGE_BYTES, true);
}

void *mmap64(void *hint, size_t size, int protection, int flags, int descriptor, off64_t offset)
{
    return mmap(hint, size, protection, flags, descriptor, offset);
}

int munmap(void *address, size_t size)
{
    if (!size || !starts_page(address))
        return through_errno(EINVAL);
    if (address_offset((uintptr_t)address) || __llstr_size_of(address) != whole_pages(size))
        UNSUPPORTED("munmap of anything but one whole mapping");
    __llstr_free(address);
    return 0;
}

int mprotect(void *address, size_t size, int protection)
{
    (void)size;
    note_protection(protection);
    return through_errno(starts_page(address) ? 0 : EINVAL);
}

int madvise(void *address, size_t size, int advice)
{
    if (!starts_page(address) || advice < 0)
        return through_errno(EINVAL);
    if (advice == MADV_DONTNEED || advice == MADV_FREE || advice == MADV_REMOVE) {
        ASSUME("pages that madvise gives up read as zeros at once");
        memset(address, 0, whole_pages(size));
    }
    return 0;
}
