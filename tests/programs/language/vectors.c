// expect: verified
// modes: str
// Vectors of the compiler and of SSE2, in registers, in memory and as arguments.
#include <assert.h>
#include <emmintrin.h>

typedef int ints __attribute__((vector_size(16)));
typedef float floats __attribute__((vector_size(16)));
typedef signed char bytes __attribute__((vector_size(32)));
typedef short triple __attribute__((ext_vector_type(3)));

ints steps = {1, 2, 3, 4};
int two = 2;

static ints reversed(ints v)
{
    return __builtin_shufflevector(v, v, 3, 2, 1, 4);
}

int main(void)
{
    ints v = reversed(steps * steps - 5);
    assert(v[0] == 11 && v[1] == 4 && v[two] == -1 && v[3] == -4);
    v[two] = 7;
    ints mask = v > steps;
    assert(mask[0] == -1 && mask[2] == -1 && mask[3] == 0 && (v >> 1)[3] == -2);
    floats f = __builtin_convertvector(v, floats) / 2;
    assert(f[0] == 5.5F && (-f)[3] == 2 && ((ints)f)[1] == 0x40000000);
    bytes b = {-1};
    b[31] = 100;
    b += b;
    assert(b[0] == -2 && b[1] == 0 && b[31] == -56);
    triple t = {1, -2, 3};
    t.xz = t.zy;
    assert(t.x == 3 && t.y == -2 && t.z == -2);
    assert(__builtin_reduce_max(v) == 11 && __builtin_elementwise_abs(v)[3] == 4);
    char text[16] = "a needle in hay";
    __m128i found = _mm_cmpeq_epi8(_mm_loadu_si128((void *)text), _mm_set1_epi8(' '));
    assert(_mm_movemask_epi8(found) == (1 << 1 | 1 << 8 | 1 << 11));
    _mm_pause();
    _mm_mfence();
}
