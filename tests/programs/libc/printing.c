// expect: verified
// flags: -- -fno-builtin
// The printf family's text and results, and the standard streams.
#define _GNU_SOURCE
#include <assert.h>
#include <err.h>
#include <errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char b[80];

#define WITH_LIST(call) (va_start(list, format), length = call, va_end(list), length)

// Every form with a va_list gives the same.
int prints(const char *expected, const char *format, ...) {
    va_list list;
    int length, wanted = (int)strlen(expected);
    char *made;
    assert(WITH_LIST(vprintf(format, list)) == wanted);
    assert(WITH_LIST(vfprintf(stderr, format, list)) == wanted);
    assert(WITH_LIST(vdprintf(1, format, list)) == wanted);
    assert(WITH_LIST(vsnprintf(b, 2, format, list)) == wanted && b[0] == *expected && !b[1]);
    assert(WITH_LIST(vsprintf(b, format, list)) == wanted);
    assert(WITH_LIST(vasprintf(&made, format, list)) == wanted && !strcmp(made, b));
    free(made);
    return !strcmp(b, expected);
}

void *find_locked(void *stream) { assert(ftrylockfile(stream) != 0); return NULL; }

void streams(void) {
    assert(puts("ab") >= 0 && fputs("ab", stdout) >= 0 && fputs("ab", stdin) == EOF);
    assert(putchar(0x141) == 'A' && putc('b', stdout) == 'b' && fputc('c', stdin) == EOF);
    assert(fwrite("abcd", 2, 2, stdout) == 2 && fwrite("abcd", 2, 2, stdin) == 0);
    assert(write(2, "ab", 2) == 2 && write(-1, "ab", 2) == -1 && errno == EBADF);
    assert(fprintf(stdin, "a") == -1 && dprintf(-1, "a") == -1);
    assert(fflush(stdout) == 0 && fflush(NULL) == 0 && fileno(stderr) == 2 && fileno(stdin) == 0);
    assert(setvbuf(stdout, NULL, _IONBF, 0) == 0 && setvbuf(stdout, NULL, 77, 0) != 0);
    setbuf(stdout, NULL);
    setlinebuf(stdout);
    assert(!isatty(1) && errno == ENOTTY && !isatty(-1) && errno == EBADF);
    perror("a");
    warn(NULL);
    warnx("%d", 1);

    flockfile(stdout);
    assert(ftrylockfile(stdout) == 0);
    funlockfile(stdout);
    pthread_t t;
    pthread_create(&t, NULL, find_locked, stdout);
    pthread_join(t, NULL);
    funlockfile(stdout);
}

int main(void) {
    assert(prints("-5|  007|ff  |0x1F|+3|x|ab|%", "%d|%5.3u|%-4x|0x%hhX|%+lld|%c|%.2s|%%", -5, 7,
                  255, 0x11f, 3LL, 'x', "abc"));
    assert(prints("2.50 1.000e-03 1e+06 0x1.8p+0 0.1", "%.2f %.3e %g %a %Lg", 2.5, 0.001, 1e6, 1.5,
                  0.1L));
    assert(prints("b    a (nil)", "%2$s %1$*3$s %4$p", "a", "b", 4, NULL));
    int count;
    char *made;
    assert(snprintf(b, 4, "%s%n", "abcdef", &count) == 6 && count == 6 && !strcmp(b, "abc"));
    assert(sprintf(b, "%.20f", 0.1) == 22 && !strcmp(b, "0.10000000000000000555"));
    assert(asprintf(&made, "%zu", sizeof b) == 2 && !strcmp(made, "80"));
    assert(printf("%d\n", 10) == 3 && fprintf(stdout, "a") == 1 && dprintf(2, "%s", "") == 0);
    assert(snprintf(NULL, 0, "%lc", 0x20ac) == -1 && errno == EILSEQ);
    assert(snprintf(NULL, 0, "%3000000000d", 1) == -1 && errno == EOVERFLOW);
    streams();
}
