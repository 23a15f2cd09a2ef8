/* The kernels for AVX2. Its integer multiplier takes only 32 bits, but a fused multiply-add sees
 * the whole product of two doubles, so residues are signed integers in doubles. A settled one is
 * at most p/2 + 2 < 2^47 in size, and a loose one below 2^53. Every step is exact, given the
 * rounding to nearest that holds inside the library's calls. */
#include "base/cpu.h"
#include "series/modular/lanes.h"

#if HL_HAVE_X86_VECTORS
#include <immintrin.h>
#include <string.h>

#ifdef __FAST_MATH__
#error "these kernels are exact only if the compiler keeps to IEEE arithmetic"
#endif

#define KERNEL static __attribute__((target("avx2,fma")))
#define INLINE KERNEL inline __attribute__((always_inline))
#define KERNELS hl_avx2_kernels
#define WIDTH 4

typedef double vector __attribute__((vector_size(32)));
typedef uint64_t words __attribute__((vector_size(32)));

typedef struct {
    vector prime;
    vector reciprocal;
    vector bias;
} field;

/* The sum is (high - its start) + (low - its start). High stays from 2^100 to 2^101, where doubles
 * are 2^48 apart, and low collects what it rounds off. */
typedef struct {
    vector low;
    vector high;
} wide;

/* The products are below 2^94 in size, so high moves by less than 2^99 and low by at most 2^52. */
enum {
    MAX_TERMS = 32,
    BUTTERFLY_COST = 3
};

static const double HIGH_START = 0x1.8p100;

/* The bit pattern of this plus a smaller integer ends in that integer. */
static const double INTEGER_BIAS = 0x1p52;

KERNEL void prepare(hl_modulus *modulus)
{
    for (int lane = 0; lane < HL_LANES; lane++) {
        const double prime = (double)modulus->prime.lane[lane];
        const double constants[] = {prime, 1 / prime, HIGH_START};
        for (int i = 0; i < 3; i++)
            memcpy(modulus->constants[i].lane + lane, constants + i, sizeof(double));
    }
}

INLINE vector splat(uint64_t bits)
{
    return (vector)((words){0} + bits);
}

INLINE words bits_of(double value)
{
    return (words)_mm256_set1_pd(value);
}

INLINE vector operand_of(words integers)
{
    return (vector)(integers | bits_of(INTEGER_BIAS)) - INTEGER_BIAS;
}

INLINE vector settle(vector a, field f)
{
    const vector quotient =
        _mm256_round_pd(a * f.reciprocal, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    return _mm256_fnmadd_pd(quotient, f.prime, a);
}

INLINE vector add(vector a, vector b, field f)
{
    (void)f;
    return a + b;
}

INLINE vector subtract(vector a, vector b, field f)
{
    (void)f;
    return a - b;
}

/* Three roundings spoil the quotient, so the result is at most p/2 + 3 |a b| / 2^53. With one
 * factor settled, the 28 levels of the longest transform keep its values below 2^53. */
INLINE vector times(vector a, vector b, field f)
{
    const vector rounded = a * b;
    return settle(rounded, f) + _mm256_fmsub_pd(a, b, rounded);
}

INLINE wide wide_of(vector start)
{
    return (wide){start, _mm256_set1_pd(HIGH_START)};
}

INLINE wide wide_add(wide sum, vector a, vector b)
{
    const vector high = _mm256_fmadd_pd(a, b, sum.high);
    return (wide){sum.low + _mm256_fmadd_pd(a, b, sum.high - high), high};
}

INLINE vector reduce_sum(wide sum, field f)
{
    return settle(settle(sum.high - f.bias, f) + sum.low, f);
}

/* Products of digits are positive and below 2^96. From these starts each part keeps its exponent,
 * so its bit pattern counts its steps. */
INLINE wide plain_zero(void)
{
    return (wide){_mm256_set1_pd(0x1.8p52), _mm256_set1_pd(0x1p100)};
}

INLINE void cut_sum(words *low, words *high, wide sum)
{
    *low += (words)sum.low - (words)plain_zero().low;
    *high += (words)sum.high - (words)plain_zero().high;
}

INLINE vector residue_of(vector operand, field f)
{
    return settle(operand, f);
}

INLINE words integers_of(vector operand, field f)
{
    const vector least = operand + (vector)((words)(operand < 0) & (words)f.prime);
    return (words)(least + INTEGER_BIAS) ^ bits_of(INTEGER_BIAS);
}

#include "series/modular/kernels.h"
#endif
