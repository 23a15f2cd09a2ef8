#include "series/engine/lowest_terms.h"

void hl_reducer_init(hl_reducer *reducer, const fmpz_t denominator, const fmpz_t primes)
{
    mpz_inits(reducer->remainder, reducer->primes, reducer->reduced, reducer->probe, NULL);
    mpz_init_set_ui(reducer->common, 1);
    fmpz_get_mpz(reducer->reduced, denominator);
    fmpz_get_mpz(reducer->primes, primes);
    mpz_gcd(reducer->primes, reducer->primes, reducer->reduced);
}

void hl_reducer_clear(hl_reducer *reducer)
{
    mpz_clears(reducer->remainder, reducer->primes, reducer->common, reducer->reduced,
               reducer->probe, NULL);
}

void hl_reducer_apply(hl_reducer *reducer, fmpq_t fraction, mpz_t numerator)
{
    if (mpz_sgn(numerator) == 0) {
        fmpq_zero(fraction);
        return;
    }
    /* Neighbouring modes lose nearly the same factor. So one long division is all that costs: the
     * remainder's gcd with that factor ends at once, and `regained` is short. */
    mpz_ptr remainder = reducer->remainder;
    mpz_ptr regained = reducer->probe;
    mpz_tdiv_qr(numerator, remainder, numerator, reducer->common);
    if (mpz_sgn(remainder) != 0) {
        mpz_set(regained, reducer->common);
        mpz_gcd(reducer->common, reducer->common, remainder);
        mpz_divexact(regained, regained, reducer->common);
        mpz_divexact(remainder, remainder, reducer->common);
        mpz_mul(numerator, numerator, regained);
        mpz_add(numerator, numerator, remainder);
        mpz_mul(reducer->reduced, reducer->reduced, regained);
    }

    /* Every prime that the two still share divides the probe, which stays short. */
    mpz_ptr probe = reducer->probe;
    for (mpz_set(probe, reducer->primes);; mpz_mul(probe, probe, probe)) {
        mpz_gcd(probe, probe, numerator);
        mpz_gcd(probe, probe, reducer->reduced);
        if (mpz_cmp_ui(probe, 1) == 0)
            break;
        mpz_divexact(numerator, numerator, probe);
        mpz_divexact(reducer->reduced, reducer->reduced, probe);
        mpz_mul(reducer->common, reducer->common, probe);
    }
    fmpz_set_mpz(fmpq_numref(fraction), numerator);
    fmpz_set_mpz(fmpq_denref(fraction), reducer->reduced);
}
