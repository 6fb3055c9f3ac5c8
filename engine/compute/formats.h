/* Floating-point numbers in slots. The host's formats are the checked program's. */
#ifndef LLSTR_COMPUTE_FORMATS_H
#define LLSTR_COMPUTE_FORMATS_H

#include <stdint.h>
#include <string.h>

typedef float f32;
typedef double f64;
typedef long double f80;
__extension__ typedef __float128 f128;

#define DEFINE_FORMAT(bits)                                                                        \
    static inline f##bits read_f##bits(const uint64_t *slots)                                      \
    {                                                                                              \
        f##bits value = 0;                                                                         \
        memcpy(&value, slots, (bits) / 8);                                                         \
        return value;                                                                              \
    }                                                                                              \
    static inline unsigned write_f##bits(uint64_t *slots, f##bits value)                           \
    {                                                                                              \
        memcpy(slots, &value, (bits) / 8);                                                         \
        return bits;                                                                               \
    }

DEFINE_FORMAT(32)
DEFINE_FORMAT(64)
DEFINE_FORMAT(80)
DEFINE_FORMAT(128)

#undef DEFINE_FORMAT

#endif
