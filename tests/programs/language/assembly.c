// expect: verified
// modes: str
// The results and flags of the supported instructions.
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

#define FLAGS(instruction, before, operand)                                                        \
    ({                                                                                             \
        bool z, c, s, o, le;                                                                       \
        word = (before);                                                                           \
        asm volatile("lock " instruction "; setz %1; setc %2; sets %3; seto %4"                    \
                     : "+m"(word), "=&q"(z), "=&q"(c), "=&q"(s), "=&q"(o), "=@ccle"(le)            \
                     : "ir"(operand));                                                             \
        assert(le == (z || s != o));                                                               \
        z * 1000 + c * 100 + s * 10 + o;                                                           \
    })

int word;
uint64_t bits[2];
_Alignas(16) uint64_t pair[2] = {1, 2};

static void arithmetic(void)
{
    assert(FLAGS("addl %6, %0", -1, 1) == 1100 && word == 0);
    assert(FLAGS("addl %6, %0", INT32_MAX, 1) == 11 && word == INT32_MIN);
    assert(FLAGS("addl %6, %0", INT32_MIN, -1) == 101 && FLAGS("addl %6, %0", 5, 0) == 0);
    assert(FLAGS("subl %6, %0", 1, 2) == 110 && FLAGS("subl %6, %0", INT32_MIN, 1) == 1);
    assert(FLAGS("subl %6, %0", 0, INT32_MIN) == 111 && FLAGS("negl %0", 3, 0) == 110 && word == -3);
    assert(FLAGS("andl %6, %0", 6, 1) == 1000 && FLAGS("xorl %6, %0", 6, -1) == 10 && word == -7);
    bool zero;
    int added = 10;
    asm("lock; notl %0; lock; xaddl %2, %0; lock decl %0\n\tsete %1"
        : "+m"(word), "=q"(zero), "+r"(added));
    assert(added == 6 && word == 15 && !zero);
    asm("lock addq %1, %0" : "+m"(bits[0]) : "i"(-1));
    asm("lock orb $0x80, 8(%0)" : : "r"(bits) : "memory");
    assert(bits[0] == UINT64_MAX && bits[1] == 0x80);
}

static void single_bits(void)
{
    bool was;
    asm("lock btsq %2, %0" : "+m"(bits), "=@ccc"(was) : "r"(65L));
    assert(!was && bits[1] == 0x82);
    asm("lock btrl $35, %0; setc %1" : "+m"(bits), "=rm"(was));
    assert(was && bits[0] == ~UINT64_C(8));
    int borrowed;
    asm("lock btcw %w2, %0; sbb %1, %1" : "+m"(bits[1]), "=r"(borrowed) : "r"(-1));
    assert(borrowed == -1 && bits[0] == 0x7ffffffffffffff7);
}

static void exchanges(void)
{
    int seen;
    word = 1;
    asm("lock cmpxchg %2, %1" : "=a"(seen), "+m"(word) : "r"(5), "0"(2));
    assert(seen == 1 && word == 1);
    asm("cmpxchgl %2, %1" : "+a"(seen), "+m"(word) : "r"(5));
    assert(seen == 1 && word == 5);
    unsigned part = 0x1234;
    asm("xchgb %b0, %1" : "+q"(part), "+m"(word));
    assert(part == 0x1205 && word == 0x34);
    asm("movzbl %1, %0" : "=r"(part) : "m"(pair[1]));
    uint64_t low = 0, high = 0;
    bool swapped;
    for (int round = 0; round < 2; round++) {
        asm("lock cmpxchg16b %0" : "+m"(pair), "+a"(low), "+d"(high), "=@ccz"(swapped) : "b"(3L), "c"(4L));
        assert(swapped == round && low == 1 && high == part);
    }
    assert(pair[0] == 3 && pair[1] == 4);
    int *pointer = &seen;
    asm volatile("" : "+rm"(pointer));
    asm volatile("rep; nop; mfence # comment\n lock; addl $0, -4(%%rsp); prefetchw (%0)" : : "r"(0L));
    assert(*pointer == 1);
}

int main(void)
{
    arithmetic();
    single_bits();
    exchanges();
}
