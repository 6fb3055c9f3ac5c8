#include "clang/libclang.h"

#include "support.h"

#include <dlfcn.h>
#include <string.h>

void *libclang_open(char **error)
{
    void *library = dlopen(LLSTR_LIBCLANG, RTLD_LAZY | RTLD_LOCAL);
    /* Another machine may keep the same version elsewhere. */
    if (!library)
        library = dlopen(basename(LLSTR_LIBCLANG), RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        *error = format_text("cannot load libclang %d: %s", LLSTR_LLVM_MAJOR, dlerror());
    return library;
}
