#include "embedded.h"

/* The paths come from models.cmake. */
#define EMBED(name, path)                                                                          \
    __asm__(".pushsection .rodata\n.balign 16\n"                                                   \
            "llstr_" #name "_start: .incbin \"" path "\"\n"                                        \
            "llstr_" #name "_end: .popsection");                                                   \
    __attribute__((visibility("hidden"))) extern const char llstr_##name##_start[],                \
        llstr_##name##_end[];                                                                      \
    struct embedded_file embedded_##name(void)                                                     \
    {                                                                                              \
        size_t size = (size_t)llstr_##name##_end - (size_t)llstr_##name##_start;                   \
        return (struct embedded_file){llstr_##name##_start, size};                                 \
    }

EMBED(models, MODELS_FILE)
EMBED(harness_header, HARNESS_FILE)
EMBED(assert_header, ASSERT_FILE)
EMBED(genmc_header, GENMC_FILE)
