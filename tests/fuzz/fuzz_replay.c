/* A libFuzzer target for --replay: it parses the input as a saved report, runs it on the program of
 * tests/reports/saved, and writes the outcome in every format.
 *
 *     CC=clang cmake -B build-fuzz -DLLSTR_SANITIZE=address
 * -DCMAKE_C_FLAGS=-fsanitize=fuzzer-no-link cmake --build build-fuzz --target fuzz_replay mkdir
 * corpus && build-fuzz/tests/fuzz/fuzz_replay -max_total_time=600 corpus tests/reports/saved */
#include "frontend.h"
#include "report.h"

#include <assert.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const struct program *saved_program(void)
{
    static struct compilation compilation;
    static struct program *program;
    if (!program) {
        const char *file = LLSTR_SOURCE_DIR "/tests/reports/saved/faults.c";
        char *error = NULL;
        frontend_compile(&(struct frontend_options){.files = &file, .file_count = 1}, &compilation);
        assert(!compilation.error);
        program = frontend_lower(&compilation, "main", &error);
    }
    return program;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *error = NULL;
    struct saved_report *saved = saved_report_parse((const char *)data, size, NULL, &error);
    assert(!saved != !error);
    free(error);
    if (!saved)
        return 0;
    struct report report;
    report_from_replay(&report, saved_program(), saved, &(struct report_options){0}, NULL);
    assert(report.verdict != VERDICT_VERIFIED);
    assert((report.verdict == VERDICT_VIOLATION) == (report.violations.count > 0));
    for (int format = FORMAT_TEXT; format <= FORMAT_HTML; format++)
        free(report_render(&report, &(struct report_style){.format = format}, NULL));
    report_free(&report);
    saved_report_free(saved);
    return 0;
}
