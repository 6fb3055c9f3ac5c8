// expect: verified
// modes: str
// Integers of every width, with operands that Clang cannot fold.
#include <assert.h>
#include <limits.h>
#include <stdint.h>

typedef unsigned __int128 u128;
#define V(type, value) (*(volatile type *)&(type){value})
#define WIDE(high, low) ((u128)(high) << 64 | (low))

u128 table[] = {WIDE(0xfedcba9876543210, 0x0123456789abcdef), -(u128)5};

struct __attribute__((packed)) fields {
    unsigned a : 3;
    int b : 13;
    long long c : 61;
    unsigned long long d : 64;
    _Bool e : 1;
    int f : 23;
} fields = {5, -7, -1234567890123, 0xf000000000000001, 1, -3};

static void narrow(void)
{
    assert(V(int, -7) / V(int, 2) == -3 && V(int, -7) % V(int, 2) == -1);
    assert(V(unsigned, -7) / V(unsigned, 2) == 0x7ffffffc);
    assert(V(int, -16) >> V(int, 2) == -4 && V(unsigned, -16) >> V(int, 28) == 15);
    assert((signed char)V(int, 200) == -56 && (unsigned short)V(int, -1) == 65535);
    assert((long)V(short, -2) == -2L && (unsigned long)V(unsigned, -1) == 0xffffffffUL);
    assert(V(int, -1) < V(int, 0) && V(unsigned, -1) > V(unsigned, 0));
    assert(V(long, LONG_MIN) <= V(long, -1) && !(V(long, 3) <= V(long, -3)));
}

static void wide(void)
{
    u128 a = table[0];
    assert((uint64_t)(a >> 64) == 0xfedcba9876543210 && table[1] + 5 == 0);
    assert((u128)V(uint64_t, -1) * V(uint64_t, -1) == WIDE(0xfffffffffffffffe, 1));
    assert(a / V(u128, 1000) * 1000 + a % V(u128, 1000) == a && a % V(u128, 16) == 15);
    assert(V(__int128, -7) / V(__int128, 2) == -3 && V(__int128, -7) % V(__int128, -2) == -1);
    assert(a << V(int, 68) == WIDE(0x123456789abcdef0, 0) && (__int128)a >> V(int, 120) == -2);
    assert((__int128)a < 0 && a > 1 && (__int128)V(int, -3) == -3 && -a == ~a + 1);
    switch (table[1]) {
    case (uint64_t)-5:
        assert(0);
    case -(u128)5:
        return;
    }
    assert(0);
}

static void bit_fields(void)
{
    fields.b -= 100;
    fields.c *= 2;
    fields.d >>= 4;
    assert(fields.a == 5 && fields.b == -107 && fields.c == -2469135780246);
    assert(fields.d == 0x0f00000000000000 && fields.e && fields.f == -3);
    _BitInt(77) odd = V(long, -5);
    odd *= (_BitInt(77))1 << 70;
    assert(odd / 1024 >> 60 == -5 && (unsigned _BitInt(9))V(int, 513) == 1);
}

static void builtins(void)
{
    int i;
    unsigned u;
    long l;
    __int128 w;
    assert(__builtin_popcountl(V(long, -2)) == 63 && __builtin_parity(V(int, 7)) == 1);
    assert(__builtin_clz(V(int, 1)) == 31 && __builtin_ctzl(V(long, 1L << 40)) == 40);
    assert(__builtin_ffs(V(int, 0)) == 0 && __builtin_clrsb(V(int, -2)) == 30);
    assert(__builtin_bswap32(V(int, 0x01020304)) == 0x04030201);
    assert(__builtin_bitreverse16(V(short, 3)) == 0xc000);
    assert(__builtin_rotateleft32(V(int, 0x80000001), V(int, 33)) == 3);
    assert(__builtin_rotateright64(V(long, 3), V(int, 1)) == 0x8000000000000001);
    assert(__builtin_rotateleft8(V(char, 5), V(int, 0)) == 5);
    assert(__builtin_add_overflow(V(int, INT_MAX), 1, &i) && i == INT_MIN);
    assert(!__builtin_sub_overflow(V(int, -1), INT_MAX, &i) && i == INT_MIN);
    assert(__builtin_sub_overflow(V(unsigned, 0), 1U, &u) && u == UINT_MAX);
    assert(__builtin_mul_overflow(V(long, LONG_MIN), -1L, &l) && l == LONG_MIN);
    assert(__builtin_add_overflow(V(unsigned long, -1), V(long, 0), &l) && l == -1);
    assert(!__builtin_mul_overflow(V(unsigned long, 5), V(long, -3), &l) && l == -15);
    assert(!__builtin_add_overflow(V(u128, 7), V(__int128, -9), &w) && w == -2);
    assert(__builtin_expect(V(int, 3), 0) == 3 && __builtin_abs(V(int, -4)) == 4);
}

int main(void)
{
    narrow();
    wide();
    bit_fields();
    builtins();
}
