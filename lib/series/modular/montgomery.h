/* What kernels.h asks for, on an integer multiplier. A residue x is held as x 2^52 mod p, and is
 * always settled. The including file first defines vector, wide and wide_add, and:
 *
 *   wide_of            2^52 times a residue
 *   wide_low/high      the sum is low + 2^52 high, where low may exceed 2^52
 *   reduce_once        x - p if x >= p, for x < 2^63
 */
typedef vector words;

enum {
    RADIX_BITS = 52,
    MAX_TERMS = 2048,
    BUTTERFLY_COST = 4
};

typedef struct {
    vector prime;
    vector inverse; /* of the prime, modulo 2^52 */
    vector radix_squared;
} field;

KERNEL void prepare(hl_modulus *modulus)
{
    __extension__ const unsigned __int128 radix = (uint64_t)1 << RADIX_BITS;
    for (int lane = 0; lane < HL_LANES; lane++) {
        const uint64_t prime = modulus->prime.lane[lane];
        /* Newton's iteration doubles the correct bits, from 3. */
        uint64_t inverse = prime;
        for (int step = 0; step < 5; step++)
            inverse *= 2 - prime * inverse;
        modulus->constants[0].lane[lane] = prime;
        modulus->constants[1].lane[lane] = (uint64_t)(inverse % radix);
        modulus->constants[2].lane[lane] = (uint64_t)(radix * radix % prime);
    }
}

INLINE vector splat(uint64_t bits)
{
    return (vector){0} + bits;
}

INLINE vector settle(vector a, field f)
{
    (void)f;
    return a;
}

INLINE vector add(vector a, vector b, field f)
{
    return reduce_once(a + b, f.prime);
}

INLINE vector subtract(vector a, vector b, field f)
{
    return reduce_once(a - b + f.prime, f.prime);
}

INLINE wide product_of(vector a, vector b)
{
    return wide_add((wide){0}, a, b);
}

/* (low + 2^52 high) / 2^52, for a reduced `high`; only the low 52 bits of `low` count. */
INLINE vector divide_by_radix(vector low, vector high, field f)
{
    const vector quotient = wide_low(product_of(low, f.inverse));
    return subtract(high, wide_high(product_of(quotient, f.prime)), f);
}

INLINE vector times(vector a, vector b, field f)
{
    const wide product = product_of(a, b);
    return divide_by_radix(wide_low(product), wide_high(product), f);
}

/* The high part is below 2^56, so one fold by 2^48 - p leaves it below 2 p. */
INLINE vector reduce_sum(wide sum, field f)
{
    const uint64_t top = (uint64_t)1 << HL_PRIME_BITS;
    const vector low = wide_low(sum);
    const vector high = wide_high(sum) + (low >> RADIX_BITS);
    const vector folded =
        (high & (top - 1)) + wide_low(product_of(high >> HL_PRIME_BITS, top - f.prime));
    return divide_by_radix(low, reduce_once(folded, f.prime), f);
}

INLINE wide plain_zero(void)
{
    return (wide){0};
}

INLINE void cut_sum(words *low, words *high, wide sum)
{
    *low += wide_low(sum);
    *high += wide_high(sum) << (RADIX_BITS - HL_DIGIT_BITS);
}

INLINE vector operand_of(words integers)
{
    return integers;
}

INLINE vector residue_of(vector operand, field f)
{
    return times(operand, f.radix_squared, f);
}

INLINE words integers_of(vector operand, field f)
{
    (void)f;
    return operand;
}
