#include "series/modular/primes.h"

#include <stdlib.h>

#include "base/memory.h"

int64_t hl_blocks_for_bits(slong bits)
{
    /* Eight primes within 2^39 of 2^50 have a product above 2^399.99. */
    return (FLINT_MAX(bits, 0) + 2) * 100 / 39999 + 1;
}

hlsing_status hl_primes_reserve(hlsing_context *context, hl_primes *primes, int64_t blocks)
{
    const ulong top = UWORD(1) << HL_PRIME_BITS;
    ulong *list =
        hl_reserve(context, primes->primes, &primes->capacity, blocks * HL_LANES, sizeof *list);
    if (list == NULL)
        return HLSING_ERROR_MEMORY;
    primes->primes = list;
    ulong candidate = primes->count > 0 ? list[primes->count - 1]
                                        : (top - 2) / primes->spacing * primes->spacing + 1;
    while (primes->count < blocks * HL_LANES) {
        candidate -= primes->spacing;
        if ((top - candidate) >> HL_GAP_BITS != 0)
            return HL_FAIL(context, HLSING_ERROR_LIMIT,
                           "these modes and digits together need more primes than there are");
        /* n_is_prime is a proof for numbers of one word. */
        if (n_is_prime(candidate) &&
            (primes->avoided == NULL || fmpz_fdiv_ui(primes->avoided, candidate) != 0))
            list[primes->count++] = candidate;
    }
    return HLSING_OK;
}

void hl_primes_clear(hl_primes *primes)
{
    free(primes->primes);
}

void hl_modulus_init(hl_modulus *modulus, const hl_primes *primes, int block)
{
    for (int lane = 0; lane < HL_LANES; lane++) {
        const ulong prime = primes->primes[block * HL_LANES + lane];
        /* Newton's iteration doubles the correct bits, from 3. */
        ulong inverse = prime;
        for (int step = 0; step < 5; step++)
            inverse *= 2 - prime * inverse;
        modulus->prime.lane[lane] = prime;
        modulus->inverse.lane[lane] = inverse % (UWORD(1) << HL_DIGIT_BITS);
    }
}

nmod_t hl_modulus_lane(const hl_modulus *modulus, int lane)
{
    nmod_t scalar;
    nmod_init(&scalar, modulus->prime.lane[lane]);
    return scalar;
}

ulong hl_to_montgomery(ulong value, nmod_t modulus)
{
    return nmod_mul(value, (UWORD(1) << HL_DIGIT_BITS) % modulus.n, modulus);
}

static hl_lanes residues_of_power(const fmpz_t value, bool is_reciprocal, const hl_modulus *modulus)
{
    hl_lanes residues;
    for (int lane = 0; lane < HL_LANES; lane++) {
        const nmod_t scalar = hl_modulus_lane(modulus, lane);
        const ulong plain = fmpz_fdiv_ui(value, scalar.n);
        residues.lane[lane] =
            hl_to_montgomery(is_reciprocal ? nmod_inv(plain, scalar) : plain, scalar);
    }
    return residues;
}

hl_lanes hl_residues_of(const fmpz_t value, const hl_modulus *modulus)
{
    return residues_of_power(value, false, modulus);
}

hl_lanes hl_residues_of_reciprocal(const fmpz_t value, const hl_modulus *modulus)
{
    return residues_of_power(value, true, modulus);
}

void hl_fill_powers(hl_lanes *table, int count, hl_lanes first, hl_lanes ratio,
                    const hl_kernels *kernels, const hl_modulus *modulus)
{
    table[0] = first;
    for (int done = 1; done < count; done *= 2) {
        const hl_strided factor = {&ratio, 0};
        kernels->multiply(table + done, 1, (hl_strided){table, 1}, factor,
                          FLINT_MIN(done, count - done), modulus);
        kernels->multiply(&ratio, 0, factor, factor, 1, modulus);
    }
}
