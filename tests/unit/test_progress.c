#include "progress.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* What is shown of a search that stores 1,500 states a second. The caller frees it. */
static char *watch_search(unsigned width, unsigned seconds)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    struct progress progress;
    progress_start(&progress, out, width, 100);
    for (uint64_t tick = 1; tick <= 4 * (uint64_t)seconds; tick++) {
        struct search_stats stats = {
            .states = 375 * tick, .rounds = 2, .queued = 12, .peak_bytes = 3 << 20};
        progress_update(&progress, &stats, 100 + (double)tick / 4);
    }
    assert_int_equal(progress_finish(&progress).states, 1500 * seconds);
    fclose(out);
    return text;
}

static void a_log_gets_ever_rarer_plain_lines(void **state)
{
    (void)state;
    char *text = watch_search(0, 79);
    assert_string_equal(text, "llstr: 10 s, round 2: 15.0k states (1.50k/s), 12 queued, 3.00MB\n"
                              "llstr: 20 s, round 2: 30.0k states (1.50k/s), 12 queued, 3.00MB\n"
                              "llstr: 40 s, round 2: 60.0k states (1.50k/s), 12 queued, 3.00MB\n");
    free(text);
}

static void a_terminal_gets_one_line_that_fits_and_is_erased(void **state)
{
    (void)state;
    char *text = watch_search(26, 1);
    assert_string_equal(text, "\r\033[Kllstr: 0 s, round 2: 750 "
                              "\r\033[Kllstr: 1 s, round 2: 1.12"
                              "\r\033[Kllstr: 1 s, round 2: 1.50"
                              "\r\033[K");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_log_gets_ever_rarer_plain_lines),
        cmocka_unit_test(a_terminal_gets_one_line_that_fits_and_is_erased),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
