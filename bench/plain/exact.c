/* The plain baseline on fmpq_poly_mul. Usage: bench_plain_exact U0 ORDER */
#include "base/flint_compat.h"

typedef fmpq_poly_t poly;

#define poly_init fmpq_poly_init
#define poly_clear fmpq_poly_clear
#define poly_mul fmpq_poly_mul
#define poly_set_coefficient fmpq_poly_set_coeff_fmpq
#define poly_add(sum, term) fmpq_poly_add(sum, sum, term)
#define poly_sub(sum, term) fmpq_poly_sub(sum, sum, term)
#define poly_divide(sum, divisor) fmpq_poly_scalar_div_si(sum, sum, divisor)

static void poly_times_mode(poly out, const poly in, slong centre, slong sign)
{
    fmpq_poly_set(out, in);
    for (slong i = 0; i < out->length; i++)
        fmpz_mul_si(out->coeffs + i, out->coeffs + i, sign * (i - centre));
    fmpq_poly_canonicalise(out);
}

static void poly_over_minus_mode(poly out, const poly in, slong centre)
{
    fmpz_t common;
    fmpz_t mode;
    fmpz_init_set_ui(common, 1);
    fmpz_init(mode);
    for (fmpz_one(mode); fmpz_cmp_si(mode, centre) <= 0; fmpz_add_ui(mode, mode, 1))
        fmpz_lcm(common, common, mode);
    fmpq_poly_set(out, in);
    for (slong i = 0; i < out->length; i++) {
        fmpz_mul(out->coeffs + i, out->coeffs + i, common);
        if (i != centre)
            fmpz_divexact_si(out->coeffs + i, out->coeffs + i, -FLINT_ABS(i - centre));
    }
    fmpz_mul(out->den, out->den, common);
    fmpq_poly_canonicalise(out);
    fmpz_clear(common);
    fmpz_clear(mode);
}

static double poly_sum(const poly in)
{
    const fmpz one = 1;
    fmpq_t sum;
    fmpq_init(sum);
    fmpq_poly_evaluate_fmpz(sum, in, &one);
    const double value = fmpq_get_d(sum);
    fmpq_clear(sum);
    return value;
}

#include "recursion.h"

int main(int argc, char **argv)
{
    return argc == 3 ? solve(argv[1], (int)strtol(argv[2], NULL, 10)) : EXIT_FAILURE;
}
