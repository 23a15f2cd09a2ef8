/* The kernels of lanes.h, written once. The including file first defines, for one instruction set:
 *
 *   vector, WIDTH      WIDTH unsigned 64-bit lanes with C's operators
 *   wide               a sum of products of 52-bit lanes; all bytes zero is 0
 *   wide_add           adds a product
 *   wide_low/high      the sum is low + 2^52 high, where low may exceed 2^52
 *   reduce_once        x - p if x >= p, for x < 2^63
 *   INLINE, KERNEL     the attributes of helpers and of kernels
 *   KERNELS            the name of the table to define
 */
#include <stdbool.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is the name being declared. */
#define FOR_EACH_PART(part) for (int part = 0; (part) < HL_LANES; (part) += WIDTH)
#define FOR_EACH_OF_TILE(t) _Pragma("GCC unroll 8") for (int t = 0; (t) < HL_TILE; (t)++)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct {
    vector prime;
    vector inverse;
} field;

INLINE vector load(const hl_lanes *source, int part)
{
    vector value;
    memcpy(&value, source->lane + part, sizeof value);
    return value;
}

INLINE void store(hl_lanes *target, int part, vector value)
{
    memcpy(target->lane + part, &value, sizeof value);
}

INLINE vector splat(uint64_t value)
{
    return (vector){0} + value;
}

INLINE field field_of(const hl_modulus *modulus, int part)
{
    return (field){load(&modulus->prime, part), load(&modulus->inverse, part)};
}

INLINE int least(int a, int b)
{
    return a < b ? a : b;
}

INLINE int greatest(int a, int b)
{
    return a > b ? a : b;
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

INLINE vector multiply_one(vector a, vector b, field f)
{
    const wide product = product_of(a, b);
    return divide_by_radix(wide_low(product), wide_high(product), f);
}

/* For up to HL_MAX_TERMS products of residues, whose high part stays below 2^60. */
INLINE vector reduce_sum(wide sum, field f)
{
    const uint64_t top = (uint64_t)1 << HL_PRIME_BITS;
    const vector low = wide_low(sum);
    const vector high = wide_high(sum) + (low >> HL_DIGIT_BITS);
    const vector folded =
        (high & (top - 1)) + wide_low(product_of(high >> HL_PRIME_BITS, top - f.prime));
    return divide_by_radix(low, reduce_once(folded, f.prime), f);
}

INLINE void multiply_all(hl_lanes *out, ptrdiff_t out_step, hl_strided a, hl_strided b, int count,
                         const hl_modulus *modulus, bool accumulate)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        FOR_EACH_PART (part) {
            const field f = field_of(modulus, part);
            vector value =
                multiply_one(load(a.start + i * a.step, part), load(b.start + i * b.step, part), f);
            if (accumulate)
                value = add(value, load(out + i * out_step, part), f);
            store(out + i * out_step, part, value);
        }
    }
}

KERNEL void multiply(hl_lanes *out, ptrdiff_t out_step, hl_strided a, hl_strided b, int count,
                     const hl_modulus *modulus)
{
    multiply_all(out, out_step, a, b, count, modulus, false);
}

KERNEL void add_products(hl_lanes *out, ptrdiff_t out_step, hl_strided a, hl_strided b, int count,
                         const hl_modulus *modulus)
{
    multiply_all(out, out_step, a, b, count, modulus, true);
}

KERNEL void mix(hl_lanes *out, const hl_lanes *matrix, const hl_lanes *in, int size, int width,
                const hl_modulus *modulus)
{
    FOR_EACH_PART (part) {
        const field f = field_of(modulus, part);
        for (ptrdiff_t column = 0; column < width; column++) {
            for (ptrdiff_t row = 0; row < size; row++) {
                wide sum = {0};
                for (ptrdiff_t k = 0; k < size; k++)
                    sum = wide_add(sum, load(matrix + row * size + k, part),
                                   load(in + k * width + column, part));
                store(out + row * width + column, part, reduce_sum(sum, f));
            }
        }
    }
}

INLINE void butterflies(hl_lanes *values, int length, int half, const hl_lanes *twiddles,
                        const hl_modulus *modulus, bool is_split)
{
    FOR_EACH_PART (part) {
        const field f = field_of(modulus, part);
        const hl_lanes *node = twiddles + length / (2 * half);
        for (hl_lanes *pair = values; pair < values + length; pair += half) {
            const vector twiddle = load(node++, part);
            for (const hl_lanes *end = pair + half; pair < end; pair++) {
                const vector a = load(pair, part);
                const vector b = load(pair + half, part);
                const vector turned = is_split ? multiply_one(b, twiddle, f) : b;
                const vector difference = subtract(a, turned, f);
                store(pair, part, add(a, turned, f));
                store(pair + half, part,
                      is_split ? difference : multiply_one(difference, twiddle, f));
            }
        }
    }
}

KERNEL void split(hl_lanes *values, int length, const hl_lanes *twiddles, const hl_modulus *modulus)
{
    for (int half = length / 2; half >= 1; half /= 2)
        butterflies(values, length, half, twiddles, modulus, true);
}

KERNEL void merge(hl_lanes *values, int length, const hl_lanes *twiddles, const hl_modulus *modulus)
{
    for (int half = 1; half < length; half *= 2)
        butterflies(values, length, half, twiddles, modulus, false);
}

/* Adds to sums[t] the products a[l] b[first + t - l] for l in [begin, end). Near the ends of b,
 * some of those do not exist. */
INLINE void sweep(wide sums[HL_TILE], int first, const hl_lanes *a, int begin, int end,
                  const hl_lanes *b, int b_length, int part, bool near_ends)
{
    for (int l = begin; l < end; l++) {
        const vector factor = load(a + l, part);
        FOR_EACH_OF_TILE (t) {
            const int m = first + t - l;
            if (!near_ends || (m >= 0 && m < b_length))
                sums[t] = wide_add(sums[t], factor, load(b + m, part));
        }
    }
}

/* Adds coefficients first ... first + count - 1 of a product to out, for count <= HL_TILE. This is
 * the hot loop: it keeps the sums in registers and reads each input from memory once. */
KERNEL void convolve_tile(hl_lanes *out, int first, int count, const hl_lanes *a, int a_length,
                          const hl_lanes *b, int b_length, const hl_modulus *modulus)
{
    const int last = least(a_length, first + count);
    for (int begin = greatest(first - b_length + 1, 0); begin < last; begin += HL_MAX_TERMS) {
        const int end = least(last, begin + HL_MAX_TERMS);
        const int inner_begin = least(greatest(begin, first + HL_TILE - b_length), end);
        const int inner_end = greatest(least(end, first + 1), inner_begin);
        FOR_EACH_PART (part) {
            const field f = field_of(modulus, part);
            wide sums[HL_TILE] = {0};
            sweep(sums, first, a, begin, inner_begin, b, b_length, part, true);
            sweep(sums, first, a, inner_begin, inner_end, b, b_length, part, false);
            sweep(sums, first, a, inner_end, end, b, b_length, part, true);
            FOR_EACH_OF_TILE (t) {
                if (t < count)
                    store(out + t, part, add(load(out + t, part), reduce_sum(sums[t], f), f));
            }
        }
    }
}

KERNEL void convolve(hl_lanes *out, int count, const hl_lanes *a, int a_length, const hl_lanes *b,
                     int b_length, const hl_modulus *modulus)
{
    count = least(count, a_length + b_length - 1);
    for (int first = 0; first < count; first += HL_TILE)
        convolve_tile(out + first, first, least(HL_TILE, count - first), a, a_length, b, b_length,
                      modulus);
}

KERNEL void advance(hl_lanes *out, const hl_online_product *product, int points,
                    const hl_modulus *modulus)
{
    const int base = product->base;
    const int order = product->order;
    for (ptrdiff_t point = 0; point < points; point++) {
        const hl_lanes *a = product->left + point * product->pitch;
        const hl_lanes *b = product->right + point * product->pitch;
        hl_lanes *pending = product->pending + point * HL_TILE;
        if (order == base) {
            memset(pending, 0, HL_TILE * sizeof *pending);
            convolve_tile(pending, base, HL_TILE, a, base + 1, b, base + 1, modulus);
        }
        FOR_EACH_PART (part) {
            const field f = field_of(modulus, part);
            wide sum = {0};
            for (int late = base + 1; late <= order; late++) {
                sum = wide_add(sum, load(a + late, part), load(b + order - late, part));
                if (order - late <= base)
                    sum = wide_add(sum, load(a + order - late, part), load(b + late, part));
            }
            store(out + point, part,
                  add(reduce_sum(sum, f), load(pending + order - base, part), f));
        }
    }
}

KERNEL void reduce_integer(hl_lanes *out, const unsigned long *limbs, int size,
                           const hl_lanes *powers, const hl_modulus *modulus)
{
    const int length = size < 0 ? -size : size;
    FOR_EACH_PART (part) {
        const field f = field_of(modulus, part);
        vector total = {0};
        for (int begin = 0; begin < length; begin += HL_MAX_TERMS) {
            wide even = {0};
            wide odd = {0};
            for (int i = begin; i < least(length, begin + HL_MAX_TERMS); i++) {
                even = wide_add(even, splat(limbs[i] & UINT32_MAX), load(powers + 2 * i, part));
                odd = wide_add(odd, splat(limbs[i] >> 32), load(powers + 2 * i + 1, part));
            }
            total = add(total, add(reduce_sum(even, f), reduce_sum(odd, f), f), f);
        }
        store(out, part, size < 0 ? subtract(splat(0), total, f) : total);
    }
}

KERNEL void weigh_rows(hl_lanes *low, hl_lanes *high, const hl_lanes *rows, int width,
                       const uint64_t *weights, int count)
{
    for (int first = 0; first < width; first += HL_TILE) {
        FOR_EACH_PART (part) {
            wide sums[HL_TILE] = {0};
            for (ptrdiff_t i = 0; i < count; i++) {
                const vector weight = splat(weights[i]);
                FOR_EACH_OF_TILE (t) {
                    if (first + t < width)
                        sums[t] =
                            wide_add(sums[t], weight, load(rows + i * width + first + t, part));
                }
            }
            FOR_EACH_OF_TILE (t) {
                if (first + t < width) {
                    store(low + first + t, part, wide_low(sums[t]));
                    store(high + first + t, part, wide_high(sums[t]));
                }
            }
        }
    }
}

const hl_kernels KERNELS = {multiply, add_products,   mix,       split, merge, convolve,
                            advance,  reduce_integer, weigh_rows};
