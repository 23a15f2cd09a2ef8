/* The plain baseline on arb_poly_mul. Usage: bench_plain_balls U0 ORDER BITS */
#include "base/flint_compat.h"

typedef arb_poly_t poly;

static slong precision;

#define poly_init arb_poly_init
#define poly_clear arb_poly_clear
#define poly_mul(out, left, right) arb_poly_mul(out, left, right, precision)
#define poly_add(sum, term) arb_poly_add(sum, sum, term, precision)
#define poly_sub(sum, term) arb_poly_sub(sum, sum, term, precision)

static void poly_set_coefficient(poly out, slong index, const fmpq_t value)
{
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, value, precision);
    arb_poly_set_coeff_arb(out, index, ball);
    arb_clear(ball);
}

static void poly_divide(poly out, slong divisor)
{
    for (slong i = 0; i < out->length; i++)
        arb_div_si(out->coeffs + i, out->coeffs + i, divisor, precision);
}

static void poly_times_mode(poly out, const poly in, slong centre, slong sign)
{
    arb_poly_set(out, in);
    for (slong i = 0; i < out->length; i++)
        arb_mul_si(out->coeffs + i, out->coeffs + i, sign * (i - centre), precision);
    _arb_poly_normalise(out);
}

static void poly_over_minus_mode(poly out, const poly in, slong centre)
{
    arb_poly_set(out, in);
    for (slong i = 0; i < out->length; i++) {
        if (i == centre)
            arb_zero(out->coeffs + i);
        else
            arb_div_si(out->coeffs + i, out->coeffs + i, -FLINT_ABS(i - centre), precision);
    }
    _arb_poly_normalise(out);
}

static double poly_sum(const poly in)
{
    arb_t sum;
    arb_init(sum);
    for (slong i = 0; i < in->length; i++)
        arb_add(sum, sum, in->coeffs + i, precision);
    const double value = arf_get_d(arb_midref(sum), ARF_RND_NEAR);
    arb_clear(sum);
    return value;
}

#include "recursion.h"

int main(int argc, char **argv)
{
    precision = argc == 4 ? strtol(argv[3], NULL, 10) : 0;
    return precision >= 2 ? solve(argv[1], (int)strtol(argv[2], NULL, 10)) : EXIT_FAILURE;
}
