// expect: verified
// flags: --nondet-range=-1:1
// report: --nondet-range
// native: no, only verifiers define these calls
// Each type takes the part of the range that it can hold.
#include <assert.h>

#define CHECK(name, type)                                                                          \
    type __VERIFIER_nondet_##name(void), name##_value = __VERIFIER_nondet_##name();                \
    assert(name##_value <= 1 && name##_value + 1 >= 0)

int main(void) {
    CHECK(char, char);
    CHECK(uchar, unsigned char);
    CHECK(short, short);
    CHECK(ushort, unsigned short);
    CHECK(int, int);
    CHECK(uint, unsigned);
    CHECK(unsigned, unsigned);
    CHECK(long, long);
    CHECK(ulong, unsigned long);
    CHECK(longlong, long long);
    CHECK(ulonglong, unsigned long long);
    CHECK(int128, __int128);
    CHECK(uint128, unsigned __int128);
    CHECK(size_t, unsigned long);
    CHECK(loff_t, long);
    CHECK(sector_t, unsigned long);
    CHECK(u8, unsigned char);
    CHECK(u16, unsigned short);
    CHECK(u32, unsigned);
}
