/* Integers from their residues. FLINT's own routine wins only at sizes where the greatest common
 * divisors that follow cost far more; this one runs on the vector multiplier. */
#ifndef HL_SERIES_MODULAR_CRT_H
#define HL_SERIES_MODULAR_CRT_H

#include "series/modular/primes.h"

/* Starts as all bytes zero. */
typedef struct {
    int blocks;
    int width; /* of a cofactor, in vectors of 52-bit digits */
    const hl_kernels *kernels;
    mpz_t product;
    hl_modulus *moduli;
    hl_lanes *weights;   /* multiplier / cofactor modulo each prime */
    hl_lanes *cofactors; /* product / prime, one row for each prime */
    double *reciprocals;
} hl_crt;

/* Prepares to recover `multiplier` times the numbers whose residues are given. The caller clears
 * it even on failure. */
hlsing_status hl_crt_init(hlsing_context *context, hl_crt *crt, const hl_primes *primes, int blocks,
                          const fmpz_t multiplier);
void hl_crt_clear(hl_crt *crt);

/* In elements of hl_lanes. */
int hl_crt_scratch_size(const hl_crt *crt);

/* The integer must be below a quarter of the product of the primes in size. */
void hl_crt_recover(mpz_t value, const hl_crt *crt, hl_strided residues, hl_lanes *scratch);

#endif
