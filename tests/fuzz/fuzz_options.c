/* A libFuzzer target for the command line. Each line of the input is one word.
 *
 *     clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D_GNU_SOURCE \
 *         -Iinclude -Icli tests/fuzz/fuzz_options.c cli/options/[ostv]*.c support/support.c
 *     ./a.out -max_total_time=600 */
#include "options/values.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = allocate(size + 1, 1);
    memcpy(text, data, size);
    /* A copy each, so that reading past the end of a word is seen. */
    ARRAY(char *) words = {0};
    for (char *rest = text; rest;) {
        char *word = format_text("%s", strsep(&rest, "\n"));
        ARRAY_PUSH(words, word);
    }

    struct options options;
    options_parse(&options, words.count, (const char *const *)words.items);
    assert(options.error || options.files.count > 0 || options.help || options.version);
    assert(options.files.count + options.compiler_flags.count <= words.count);
    assert(options.engine.jobs <= MAX_JOBS && options.engine.reduction <= REDUCTION_STR_POR);
    assert(options.format <= FORMAT_HTML && options.timeout >= 0);
    assert(options.report.settings.range_low <= options.report.settings.range_high);
    options_free(&options);

    for (size_t i = 0; i < words.count; i++)
        free(words.items[i]);
    free(words.items);
    free(text);
    return 0;
}
