#include "series/modular/crt.h"

#include <stdlib.h>

#include "base/memory.h"

/* As mpz_export() with nails, which is ten times slower. */
static void split_into_digits(uint64_t *digits, int count, const mpz_t value)
{
    for (int64_t i = 0, bit = 0; i < count; i++, bit += HL_DIGIT_BITS) {
        const uint64_t low = mpz_getlimbn(value, bit / 64) >> bit % 64;
        const uint64_t high = mpz_getlimbn(value, bit / 64 + 1) << 1 << (63 - bit % 64);
        digits[i] = (low | high) % (UINT64_C(1) << HL_DIGIT_BITS);
    }
}

static void fill_tables(hl_crt *crt, const hl_primes *primes, const fmpz_t multiplier)
{
    const int count = crt->blocks * HL_LANES;
    mpz_t cofactor;
    mpz_init(cofactor);
    mpz_set_ui(crt->product, 1);
    for (int i = 0; i < count; i++)
        mpz_mul_ui(crt->product, crt->product, primes->primes[i]);
    for (int i = 0; i < count; i++) {
        if (i % HL_LANES == 0)
            hl_modulus_init(crt->moduli + i / HL_LANES, primes, i / HL_LANES);
        const nmod_t prime = hl_modulus_lane(crt->moduli + i / HL_LANES, i % HL_LANES);
        mpz_divexact_ui(cofactor, crt->product, prime.n);
        split_into_digits((uint64_t *)(crt->cofactors + (ptrdiff_t)i * crt->width),
                          crt->width * HL_LANES, cofactor);
        /* Not in Montgomery's form, so that multiplying by it leaves that form. */
        crt->weights[i / HL_LANES].lane[i % HL_LANES] =
            nmod_div(fmpz_fdiv_ui(multiplier, prime.n), mpz_fdiv_ui(cofactor, prime.n), prime);
        crt->reciprocals[i] = 1 / (double)prime.n;
    }
    mpz_clear(cofactor);
}

hlsing_status hl_crt_init(hlsing_context *context, hl_crt *crt, const hl_primes *primes, int blocks,
                          const fmpz_t multiplier)
{
    const int64_t count = (int64_t)blocks * HL_LANES;
    *crt = (hl_crt){.blocks = blocks,
                    .width = (int)((count - 1) * HL_PRIME_BITS / (HL_DIGIT_BITS * HL_LANES) + 1),
                    .kernels = hl_kernels_for(context->instructions)};
    mpz_init(crt->product);
    crt->moduli = hl_allocate_aligned(context, blocks, sizeof *crt->moduli);
    crt->weights = hl_allocate_aligned(context, blocks, sizeof *crt->weights);
    crt->cofactors = hl_allocate_aligned(context, count * crt->width, sizeof *crt->cofactors);
    crt->reciprocals = hl_allocate(context, count, sizeof *crt->reciprocals);
    if (!crt->moduli || !crt->weights || !crt->cofactors || !crt->reciprocals)
        return HLSING_ERROR_MEMORY;
    fill_tables(crt, primes, multiplier);
    return HLSING_OK;
}

void hl_crt_clear(hl_crt *crt)
{
    if (crt->blocks > 0)
        mpz_clear(crt->product);
    free(crt->moduli);
    free(crt->weights);
    free(crt->cofactors);
    free(crt->reciprocals);
    *crt = (hl_crt){0};
}

int hl_crt_scratch_size(const hl_crt *crt)
{
    return crt->blocks + 2 * crt->width;
}

/* Adds the sum of (low[i] + 2^52 high[i]) 2^(52 i) to limbs that have room for it. */
static void add_digits(mp_limb_t *limbs, int size, const uint64_t *low, const uint64_t *high,
                       int digits)
{
    __extension__ typedef unsigned __int128 accumulator;
    accumulator window = limbs[0];
    int offset = 0;
    int limb = 0;
    for (int i = 0; limb < size; i++) {
        /* Each part is below 2^63, and so the window stays below 2^128. */
        const uint64_t digit = (i < digits ? low[i] : 0) + (i > 0 && i <= digits ? high[i - 1] : 0);
        window += (accumulator)digit << offset;
        offset += HL_DIGIT_BITS;
        if (offset >= 64) {
            limbs[limb++] = (mp_limb_t)window;
            window = (window >> 64) + (limb < size ? limbs[limb] : 0);
            offset -= 64;
        }
    }
}

void hl_crt_recover(mpz_t value, const hl_crt *crt, hl_strided residues, hl_lanes *scratch)
{
    const int count = crt->blocks * HL_LANES;
    hl_lanes *low = scratch + crt->blocks;
    hl_lanes *high = low + crt->width;
    double quotient = 0.5;
    for (int block = 0; block < crt->blocks; block++) {
        crt->kernels->multiply(scratch + block, 0,
                               (hl_strided){residues.start + block * residues.step, 0},
                               (hl_strided){crt->weights + block, 0}, 1, crt->moduli + block);
        /* The fractional part is within 1/4 of 0, so rounding errors cannot matter. */
        double part = 0;
        for (int lane = 0; lane < HL_LANES; lane++)
            part += (double)(int64_t)scratch[block].lane[lane] *
                    crt->reciprocals[block * HL_LANES + lane];
        quotient += part;
    }

    const int size = (int)mpz_size(crt->product) + 1;
    mp_limb_t *limbs = mpz_limbs_write(value, size);
    mpn_zero(limbs, size);
    for (int first = 0; first < count; first += HL_MAX_TERMS) {
        crt->kernels->weigh_rows(low, high, crt->cofactors + (ptrdiff_t)first * crt->width,
                                 crt->width, (const uint64_t *)scratch + first,
                                 FLINT_MIN(count - first, HL_MAX_TERMS));
        add_digits(limbs, size, (const uint64_t *)low, (const uint64_t *)high,
                   crt->width * HL_LANES);
    }
    mpz_limbs_finish(value, size);
    mpz_submul_ui(value, crt->product, (ulong)quotient);
}
