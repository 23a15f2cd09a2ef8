/* Residues modulo eight primes at once: the only code that uses vector instructions.
 *
 * Primes lie just below 2^50. A residue x is held in Montgomery's form x 2^52 mod p, fully
 * reduced, so every instruction set gives the same bits. */
#ifndef HL_SERIES_MODULAR_LANES_H
#define HL_SERIES_MODULAR_LANES_H

#include <stddef.h>
#include <stdint.h>

#include <hlsing/base.h>

enum {
    HL_LANES = 8,
    HL_PRIME_BITS = 50,
    HL_GAP_BITS = 39,    /* a prime is less than 2^39 below 2^50 */
    HL_DIGIT_BITS = 52,  /* of the hardware's multiplier, and of Montgomery's radix */
    HL_MAX_TERMS = 2048, /* products that an accumulator holds */
    HL_TILE = 8          /* outputs of a convolution that share one pass over its inputs */
};

typedef struct {
    _Alignas(64) uint64_t lane[HL_LANES];
} hl_lanes;

typedef struct {
    hl_lanes prime;
    hl_lanes inverse; /* of the prime, modulo 2^52 */
} hl_modulus;

/* Every `step`-th element; a step of 0 repeats one. */
typedef struct {
    const hl_lanes *start;
    ptrdiff_t step;
} hl_strided;

/* Time series at several grid points, `pitch` elements apart, whose products are wanted one order
 * at a time. Every HL_TILE orders, at `base`, one pass sums all that is known of the next ones. */
typedef struct {
    const hl_lanes *left;
    const hl_lanes *right;
    ptrdiff_t pitch;
    hl_lanes *pending; /* HL_TILE for each point */
    int base;
    int order;
} hl_online_product;

typedef struct {
    /* out[i out_step] = a[i] b[i], and the same with +=. */
    void (*multiply)(hl_lanes *out, ptrdiff_t out_step, hl_strided a, hl_strided b, int count,
                     const hl_modulus *modulus);
    void (*add_products)(hl_lanes *out, ptrdiff_t out_step, hl_strided a, hl_strided b, int count,
                         const hl_modulus *modulus);

    /* out = matrix in, for a square matrix and `size` rows of `width` elements. */
    void (*mix)(hl_lanes *out, const hl_lanes *matrix, const hl_lanes *in, int size, int width,
                const hl_modulus *modulus);

    /* Radix-2 transforms in place, unscaled. The twiddles form a heap that starts at index 1. */
    void (*split)(hl_lanes *values, int length, const hl_lanes *twiddles,
                  const hl_modulus *modulus);
    void (*merge)(hl_lanes *values, int length, const hl_lanes *twiddles,
                  const hl_modulus *modulus);

    /* Adds the first `count` coefficients of a product of polynomials to out. */
    void (*convolve)(hl_lanes *out, int count, const hl_lanes *a, int a_length, const hl_lanes *b,
                     int b_length, const hl_modulus *modulus);

    /* out[point] = the coefficient of the product's order. */
    void (*advance)(hl_lanes *out, const hl_online_product *product, int points,
                    const hl_modulus *modulus);

    /* The residues of an integer with |size| limbs and the sign of `size`, given the residues
     * of 2^(32 i + 52). */
    void (*reduce_integer)(hl_lanes *out, const unsigned long *limbs, int size,
                           const hl_lanes *powers, const hl_modulus *modulus);

    /* Without a modulus: low + 2^52 high = the sum of weights[i] rows[i], over at most
     * HL_MAX_TERMS rows of `width` elements. */
    void (*weigh_rows)(hl_lanes *low, hl_lanes *high, const hl_lanes *rows, int width,
                       const uint64_t *weights, int count);
} hl_kernels;

const hl_kernels *hl_kernels_for(hlsing_instructions instructions);

extern const hl_kernels hl_portable_kernels;
extern const hl_kernels hl_avx2_kernels;
extern const hl_kernels hl_avx512_kernels;

#endif
