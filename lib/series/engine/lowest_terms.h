/* Reducing many fractions over one smooth denominator, several times faster than a gcd each. */
#ifndef HL_SERIES_ENGINE_LOWEST_TERMS_H
#define HL_SERIES_ENGINE_LOWEST_TERMS_H

#include "base/flint_compat.h"

typedef struct {
    mpz_t primes;  /* a small multiple of every prime in the denominator */
    mpz_t common;  /* the factor that the last fraction lost */
    mpz_t reduced; /* the denominator without it */
    mpz_t remainder;
    mpz_t probe;
} hl_reducer;

void hl_reducer_init(hl_reducer *reducer, const fmpz_t denominator, const fmpz_t primes);
void hl_reducer_clear(hl_reducer *reducer);

/* Sets the fraction, and overwrites the numerator. */
void hl_reducer_apply(hl_reducer *reducer, fmpq_t fraction, mpz_t numerator);

#endif
