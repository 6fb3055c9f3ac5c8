#include "clang/headers.h"

#include "embedded.h"
#include "texts.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define OVERLAY_FILE(name)                                                                         \
    "{'type': 'file', 'name': '" name "', 'external-contents': '/proc/self/fd/%d'}"

static int file_in_memory(struct embedded_file contents)
{
    int file = memfd_create("llstr", 0);
    if (file >= 0 && write(file, contents.bytes, contents.size) != (ssize_t)contents.size) {
        close(file);
        return -1;
    }
    return file;
}

bool add_builtin_headers(text_list *flags)
{
    int harness = file_in_memory(embedded_harness_header());
    int assertions = file_in_memory(embedded_assert_header());
    int genmc = file_in_memory(embedded_genmc_header());
    char *overlay = format_text("{'version': 0, 'use-external-names': false, 'roots': [{'type': "
                                "'directory', 'name': '" BUILTIN_HEADERS "', 'contents': [" //
                                OVERLAY_FILE("llstr.h") ", " OVERLAY_FILE("assert.h") ", "  //
                                OVERLAY_FILE("genmc.h") "]}]}",
                                harness, assertions, genmc);
    int description = file_in_memory((struct embedded_file){overlay, strlen(overlay)});
    free(overlay);
    text_list_add(flags, "-ivfsoverlay");
    ARRAY_PUSH(*flags, format_text("/proc/self/fd/%d", description));
    return harness >= 0 && assertions >= 0 && genmc >= 0 && description >= 0;
}
