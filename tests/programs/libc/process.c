// expect: verified
// report: the program gets no command-line arguments
// The arguments, the environment, the machine, errno and jumps.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <getopt.h>
#include <linux/membarrier.h>
#include <locale.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <unistd.h>

void environment(void) {
    static char entry[] = "LLSTR_B=2";
    assert(!getenv("LLSTR_A") && setenv("LLSTR_A", "1", 0) == 0 && putenv(entry) == 0);
    assert(setenv("LLSTR_A", "x", 0) == 0 && !strcmp(getenv("LLSTR_A"), "1") && !getenv("LLSTR_"));
    assert(setenv("LLSTR_A", "3", 1) == 0 && !strcmp(secure_getenv("LLSTR_A"), "3"));
    assert(unsetenv("LLSTR_A") == 0 && !getenv("LLSTR_A") && getenv("LLSTR_B") == entry + 8);
    assert(setenv("A=", "", 1) == -1 && unsetenv("") == -1 && errno == EINVAL);
    char **listed = environ;
    while (*listed != entry)
        listed++;
    assert(!listed[1]);
}

void jumps(void) {
    static jmp_buf plain;
    static sigjmp_buf masked;
    static int visits;
    switch (setjmp(plain)) {
    case 0: visits++, longjmp(plain, 0);
    case 1: visits++, _longjmp(plain, 7);
    case 7: visits++;
    }
    if (!sigsetjmp(masked, 1))
        visits++, siglongjmp(masked, 1);
    assert(visits == 4);
}

void *own_errno(void *arg) { assert(errno == 0); errno = EDOM; return arg; }

int main(int count, char **arguments) {
    assert(count == 1 && !arguments[1] && !strcmp(arguments[0], program_invocation_name));
    assert(strstr(program_invocation_name, program_invocation_short_name));
    assert(getopt(count, arguments, "v") == -1 && optind == 1 && opterr == 1 && !optarg);
    assert(getopt_long(count, arguments, "v", &(struct option){0}, NULL) == -1 && optopt >= 0);
    environment();
    jumps();

    assert(sysconf(_SC_PAGESIZE) == 4096 && getpagesize() == 4096);
    assert(sysconf(_SC_NPROCESSORS_ONLN) == get_nprocs() && get_nprocs_conf() >= 1);
    assert(sysconf(-5) == -1 && errno == EINVAL);
    assert(!strcmp(setlocale(LC_ALL, "C"), "C") && !setlocale(LC_ALL, "no such place"));
    if (syscall(SYS_membarrier, MEMBARRIER_CMD_QUERY, 0, 0) > 0)
        assert(syscall(SYS_membarrier, MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED, 0, 0) == 0);
    assert(syscall(SYS_membarrier, 3, 0, 0) == -1);

    pthread_t t;
    pthread_create(&t, NULL, own_errno, NULL);
    errno = ERANGE;
    pthread_join(t, NULL);
    assert(errno == ERANGE);
}
