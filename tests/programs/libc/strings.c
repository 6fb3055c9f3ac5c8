// expect: verified
// flags: -- -fno-builtin
// The string functions, where they find something and where they do not.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

int posix_strerror_r(int, char *, size_t) __asm__("__xpg_strerror_r");

#define SAME(a, b) (strcmp(a, b) == 0)

void copying(void) {
    char b[16];
    assert(strcpy(b, "abc") == b && strcat(b, "de") == b && strncat(b, "fgh", 1) == b);
    assert(SAME(b, "abcdef") && stpcpy(b, "x") == b + 1 && !b[1]);
    assert(strncpy(b, "12", 4) == b && !memcmp(b, "12\0\0e", 5));
    assert(stpncpy(b, "12345", 4) == b + 4 && b[4] == 'e');
    assert(strxfrm(b, "abc", sizeof b) == 3 && SAME(b, "abc") && strxfrm(NULL, "ab", 0) == 2);
    char *whole = strdup(b), *part = strndup(b, 2);
    assert(SAME(whole, "abc") && SAME(part, "ab"));
    free(whole);
    free(part);
}

void searching(const char *text) {
    assert(strlen(text) == 11 && strnlen(text, 4) == 4 && strnlen(text, 40) == 11);
    assert(strchr(text, 'o') == text + 4 && strchr(text, 0) == text + 11 && !strchr(text, 'z'));
    assert(strrchr(text, 'o') == text + 7 && !strrchr(text, 'z'));
    assert(index(text, 'l') == text + 2 && rindex(text, 'l') == text + 9 && !index(text, 'z'));
    assert(strchrnul(text, 'e') == text + 1 && strchrnul(text, 'z') == text + 11);
    assert(strstr(text, "wor") == text + 6 && strstr(text, "") == text && !strstr(text, "lds"));
    assert(strcasestr(text, "WOR") == text + 6 && !strcasestr(text, "WORK"));
    assert(strspn(text, "leh") == 4 && strcspn(text, "w ") == 5 && strcspn(text, "") == 11);
    assert(strpbrk(text, "wo") == text + 4 && !strpbrk(text, "xyz"));
}

void splitting(void) {
    char a[] = ",a,,b", b[] = "a,,b", c[] = " x y ", *rest = b;
    assert(SAME(strtok(a, ","), "a") && SAME(strtok(NULL, ","), "b") && !strtok(NULL, ","));
    assert(SAME(strsep(&rest, ","), "a") && SAME(strsep(&rest, ","), ""));
    assert(SAME(strsep(&rest, ","), "b") && !rest && !strsep(&rest, ","));
    assert(SAME(strtok_r(c, " ", &rest), "x") && SAME(strtok_r(NULL, " ", &rest), "y"));
    assert(!strtok_r(NULL, " ", &rest));
}

int main(void) {
    copying();
    searching("hello world");
    splitting();
    assert(strcmp("a", "b") < 0 && strcmp("\xff", "a") > 0 && strcmp("ab", "a") > 0);
    assert(strncmp("abc", "abd", 2) == 0 && strncmp("abc", "abd", 3) < 0 && strcoll("B", "a") < 0);
    assert(strcasecmp("aB", "Ab") == 0 && strcasecmp("B", "a") > 0);
    assert(strncasecmp("aBc", "Abd", 2) == 0 && strncasecmp("aBc", "Abd", 3) < 0);
    assert(ffs(0) == 0 && ffs(12) == 3 && ffsl(1L << 40) == 41 && ffsll(-1) == 1);

    char b[32];
    assert(SAME(strerror(EBUSY), "Device or resource busy"));
    assert(strncmp(strerror(9999), "Unknown error", 13) == 0);
    assert(SAME(strerror_r(EINVAL, b, sizeof b), "Invalid argument"));
    assert(posix_strerror_r(EINVAL, b, sizeof b) == 0 && SAME(b, "Invalid argument"));
    assert(posix_strerror_r(EINVAL, b, 4) == ERANGE && SAME(b, "Inv"));
    assert(posix_strerror_r(9999, b, sizeof b) == EINVAL);
}
