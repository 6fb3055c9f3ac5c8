// expect: verified
// Every character's classes and cases, through glibc's macros and through the functions.
#include <assert.h>
#include <ctype.h>
#include <stdio.h>

#define CHECK(name, holds) assert(!name(c) == !(holds) && !(name)(c) == !(holds))

int main(void) {
    for (int c = EOF; c < 256; c++) {
        int upper = c >= 65 && c <= 90, lower = c >= 97 && c <= 122, digit = c >= 48 && c <= 57;
        CHECK(isupper, upper);
        CHECK(islower, lower);
        CHECK(isdigit, digit);
        CHECK(isalpha, upper || lower);
        CHECK(isalnum, upper || lower || digit);
        CHECK(isxdigit, digit || (upper && c <= 70) || (lower && c <= 102));
        CHECK(isspace, c == 32 || (c >= 9 && c <= 13));
        CHECK(isblank, c == 32 || c == 9);
        CHECK(isprint, c >= 32 && c < 127);
        CHECK(isgraph, c > 32 && c < 127);
        CHECK(ispunct, c > 32 && c < 127 && !upper && !lower && !digit);
        CHECK(iscntrl, (c >= 0 && c < 32) || c == 127);
        CHECK(isascii, c >= 0 && c < 128);
        assert(tolower(c) == c + 32 * upper && _tolower(c) == tolower(c));
        assert(toupper(c) == c - 32 * lower && _toupper(c) == toupper(c));
    }
}
