#include "resources.h"
#include "support.h"

#include <ftw.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <cmocka.h>

static int make_root(void **root)
{
    const char *temporary = getenv("TMPDIR");
    *root = format_text("%s/llstr-test-XXXXXX", temporary ? temporary : "/tmp");
    return mkdtemp(*root) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static int remove_root(void **root)
{
    int result = nftw(*root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(*root);
    return result;
}

static void put(const char *root, const char *name, const char *text)
{
    char *path = format_text("%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    FILE *file = fopen(path, "we");
    free(path);
    assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void an_ancestor_limits_a_version_2_group(void **root)
{
    put(*root, "proc/self/cgroup", "0::/ci/job\n");
    put(*root, "sys/fs/cgroup/ci/job/memory.max", "max\n");
    put(*root, "sys/fs/cgroup/ci/job/cpu.max", "max 100000\n");
    put(*root, "sys/fs/cgroup/ci/memory.max", "5000000\n");
    put(*root, "sys/fs/cgroup/ci/cpu.max", "50000 100000\n");
    put(*root, "sys/fs/cgroup/other/memory.max", "1000\n");
    assert_int_equal(usable_memory(*root), 5000000);
    assert_int_equal(usable_cores(*root), 1);
}

static void a_container_sees_its_version_1_group_at_the_top(void **root)
{
    put(*root, "proc/self/cgroup", "5:cpuset:/x\n4:cpu,cpuacct:/docker/1\n3:memory:/docker/1\n");
    put(*root, "sys/fs/cgroup/memory/memory.limit_in_bytes", "7000000\n");
    put(*root, "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "100000\n");
    put(*root, "sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    assert_int_equal(usable_memory(*root), 7000000);
    assert_int_equal(usable_cores(*root), 1);
}

static void without_a_limit_the_machine_counts(void **root)
{
    uint64_t memory = usable_memory(*root);
    unsigned cores = usable_cores(*root);
    assert_in_range(memory, UINT64_C(1) << 27, UINT64_C(1) << 50);
    put(*root, "proc/self/cgroup", "garbage\n3:memory:/\n2:cpu:/\n");
    put(*root, "sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    put(*root, "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    put(*root, "sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    assert_int_equal(usable_memory(*root), memory);
    assert_int_equal(usable_cores(*root), cores);
}

#define IN_A_ROOT(test) cmocka_unit_test_setup_teardown(test, make_root, remove_root)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_ROOT(an_ancestor_limits_a_version_2_group),
        IN_A_ROOT(a_container_sees_its_version_1_group_at_the_top),
        IN_A_ROOT(without_a_limit_the_machine_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
