/* The kernels for AVX-512 IFMA, which multiplies the low 52 bits of eight lanes. */
#include "base/cpu.h"
#include "series/modular/lanes.h"

#if HL_HAVE_X86_VECTORS
#include <immintrin.h>

#define KERNEL static __attribute__((target("avx512f,avx512ifma")))
#define INLINE KERNEL inline __attribute__((always_inline))
#define KERNELS hl_avx512_kernels
#define WIDTH 8

typedef uint64_t vector __attribute__((vector_size(64)));

typedef struct {
    __m512i low;
    __m512i high;
} wide;

INLINE wide wide_of(vector start)
{
    return (wide){_mm512_setzero_si512(), (__m512i)start};
}

INLINE wide wide_add(wide sum, vector a, vector b)
{
    return (wide){_mm512_madd52lo_epu64(sum.low, (__m512i)a, (__m512i)b),
                  _mm512_madd52hi_epu64(sum.high, (__m512i)a, (__m512i)b)};
}

INLINE vector wide_low(wide sum)
{
    return (vector)sum.low;
}

INLINE vector wide_high(wide sum)
{
    return (vector)sum.high;
}

INLINE vector reduce_once(vector x, vector prime)
{
    return (vector)_mm512_min_epu64((__m512i)x, (__m512i)(x - prime));
}

#include "series/modular/montgomery.h"

#include "series/modular/kernels.h"
#endif
