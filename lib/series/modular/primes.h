/* The primes of a computation, in blocks of HL_LANES. */
#ifndef HL_SERIES_MODULAR_PRIMES_H
#define HL_SERIES_MODULAR_PRIMES_H

#include "base/context.h"
#include "base/flint_compat.h"
#include "series/modular/lanes.h"

/* The largest primes below 2^50 that are 1 modulo `spacing` and do not divide `avoided`. Starts
 * with those two set and the rest zero. */
typedef struct {
    ulong spacing;
    const fmpz *avoided; /* optional */
    ulong *primes;
    int count;
    int64_t capacity;
} hl_primes;

/* The blocks whose product exceeds four times a number of this many bits. */
int64_t hl_blocks_for_bits(slong bits);

hlsing_status hl_primes_reserve(hlsing_context *context, hl_primes *primes, int64_t blocks);
void hl_primes_clear(hl_primes *primes);

void hl_modulus_init(hl_modulus *modulus, const hl_primes *primes, int block);

/* Conversions of one lane to and from Montgomery's form, and plain arithmetic on it. */
nmod_t hl_modulus_lane(const hl_modulus *modulus, int lane);
ulong hl_to_montgomery(ulong value, nmod_t modulus);

/* The residues of an integer, and of its reciprocal. It must be prime to the modulus for that. */
hl_lanes hl_residues_of(const fmpz_t value, const hl_modulus *modulus);
hl_lanes hl_residues_of_reciprocal(const fmpz_t value, const hl_modulus *modulus);

/* table[i] = first ratio^i. */
void hl_fill_powers(hl_lanes *table, int count, hl_lanes first, hl_lanes ratio,
                    const hl_kernels *kernels, const hl_modulus *modulus);

#endif
