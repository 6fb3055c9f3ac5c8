// expect: verified
// native: no, these names belong to other versions of glibc
// The calls that the headers of older or newer systems, or stricter standards, refer to.
#include <assert.h>
#include <stdarg.h>
#include <stddef.h>

size_t strlcpy(char *, const char *, size_t), strlcat(char *, const char *, size_t);
long __isoc23_strtol(const char *, char **, int), __isoc23_strtoimax(const char *, char **, int);
long long __isoc23_strtoll(const char *, char **, int);
unsigned long __isoc23_strtoul(const char *, char **, int);
unsigned long __isoc23_strtoumax(const char *, char **, int);
unsigned long long __isoc23_strtoull(const char *, char **, int);
int sscanf(const char *, const char *, ...), __isoc23_sscanf(const char *, const char *, ...);
typedef int scanner(const char *, const char *, va_list);
scanner vsscanf, __isoc23_vsscanf;
int pthread_yield(void), __posix_getopt(int, char **, const char *);
void *__sysv_signal(int, void *);

int scan(scanner *call, ...) {
    va_list list;
    va_start(list, call);
    int result = call("4", "%d", list);
    va_end(list);
    return result;
}

int main(int count, char **arguments) {
    char b[4];
    assert(strlcpy(b, "abcdef", sizeof b) == 6 && b[2] == 'c' && !b[3]);
    assert(strlcpy(b, "a", sizeof b) == 1 && strlcat(b, "xyz", sizeof b) == 4 && b[2] == 'y');
    assert(__isoc23_strtol("-0b11", 0, 0) == -3 && __isoc23_strtoll("0b2", 0, 0) == 0);
    assert(__isoc23_strtoul("0b1", 0, 2) == 1 && __isoc23_strtoull("0b1", 0, 16) == 0xb1);
    assert(__isoc23_strtoimax("-1", 0, 0) == -1 && __isoc23_strtoumax("010", 0, 0) == 8);
    int n = 0;
    assert(sscanf("1", "%d", &n) == 1 && __isoc23_sscanf("x", "%d", &n) == 0 && n == 1);
    assert(scan(vsscanf, &n) == 1 && scan(__isoc23_vsscanf, &n) == 1 && n == 4);
    assert(pthread_yield() == 0 && __posix_getopt(count, arguments, "v") == -1);
    assert(!__sysv_signal(2, &n) && __sysv_signal(2, 0) == &n);
}
