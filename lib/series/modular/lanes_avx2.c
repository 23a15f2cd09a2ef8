/* The kernels for AVX2, whose multiplier takes 32 bits, so lanes are cut into 26-bit halves. */
#include "base/cpu.h"
#include "series/modular/lanes.h"

#if HL_HAVE_X86_VECTORS
#include <immintrin.h>

#define KERNEL static __attribute__((target("avx2")))
#define INLINE KERNEL inline __attribute__((always_inline))
#define KERNELS hl_avx2_kernels
#define WIDTH 4

enum {
    HALF_BITS = HL_DIGIT_BITS / 2,
    HALF_MASK = (1 << HALF_BITS) - 1
};

typedef uint64_t vector __attribute__((vector_size(32)));

typedef struct {
    vector bottom;
    vector middle;
    vector top;
} wide;

INLINE vector times(vector a, vector b)
{
    return (vector)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

INLINE wide wide_add(wide sum, vector a, vector b)
{
    const vector a0 = a & HALF_MASK;
    const vector a1 = a >> HALF_BITS;
    const vector b0 = b & HALF_MASK;
    const vector b1 = b >> HALF_BITS;
    return (wide){sum.bottom + times(a0, b0), sum.middle + times(a0, b1) + times(a1, b0),
                  sum.top + times(a1, b1)};
}

INLINE vector wide_low(wide sum)
{
    return (sum.bottom + (sum.middle << HALF_BITS)) & (((uint64_t)1 << HL_DIGIT_BITS) - 1);
}

INLINE vector wide_high(wide sum)
{
    return sum.top + ((sum.middle + (sum.bottom >> HALF_BITS)) >> HALF_BITS);
}

INLINE vector reduce_once(vector x, vector prime)
{
    const __m256d reduced = (__m256d)(x - prime);
    return (vector)_mm256_blendv_pd(reduced, (__m256d)x, reduced);
}

#include "series/modular/kernels.h"
#endif
