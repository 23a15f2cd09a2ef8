/* Sums of a series by Pade approximants. */
#include <math.h>

#include "analysis/approximant/approximant.h"
#include "analysis/approximant/ensemble.h"

enum {
    MOST_TERMS = 240, /* a sum needs fewer digits than the singularity that it is taken at */
    PLAIN_PRECISION = 128
};

/* On a singularity (1 - x/s)^(1/2), the error falls only at this rate. */
static const double SLOWEST_RATE = 1;

/* The terms of the powers below `end`, plus x^end times what `sum` holds. */
static void add_head(arb_t sum, const hlsing_sequence *sequence, int end, const arb_t x,
                     slong precision)
{
    arb_t term;
    arb_init(term);
    for (int power = end - 1; power >= 0; power--) {
        hl_number_get_arb(term, sequence->terms + power, precision);
        arb_mul(sum, sum, x, precision);
        arb_add(sum, sum, term, precision);
    }
    arb_clear(term);
}

static double evaluate(const hl_ensemble *ensemble, const hl_approximant *member,
                       const hl_terms *terms, double point)
{
    const slong precision = ensemble->precision;
    arb_ptr work = _arb_vec_init(4);
    arb_ptr x = work;
    arb_ptr y = work + 1;
    arb_ptr denominator = work + 2;
    arb_ptr sum = work + 3;
    arb_set_d(x, point);
    arb_pow_ui(y, x, (ulong)terms->stride, precision);
    arb_mul_2exp_si(y, y, -ensemble->scale);
    _arb_poly_evaluate(denominator, hl_approximant_polynomial(member, 0), member->length, y,
                       precision);
    _arb_poly_evaluate(sum, hl_approximant_polynomial(member, 1), member->length, y, precision);
    arb_div(sum, sum, denominator, precision);
    arb_neg(sum, sum);
    add_head(sum, terms->sequence, terms->first + member->begin * terms->stride, x, precision);
    const double value = arf_get_d(arb_midref(sum), ARF_RND_NEAR);
    _arb_vec_clear(work, 4);
    return value;
}

static hl_measurement sum_at(const hl_ensemble *ensemble, const hl_terms *terms, double point)
{
    hl_trend trend;
    double values[HL_MAX_MEMBERS];
    for (int level = 0; level < HL_LEVELS; level++) {
        for (int i = 0; i < ensemble->member_count; i++)
            values[i] = evaluate(ensemble, &ensemble->members[level][i], terms, point);
        hl_trend_record(&trend, level, values, ensemble->member_count);
    }
    return hl_trend_conclude(&trend, SLOWEST_RATE);
}

/* For terms that end in zeros, or are too few to extrapolate. */
static hl_measurement sum_plainly(const hl_terms *terms, hl_measurement point)
{
    arb_t x;
    arb_t sum;
    arb_init(x);
    arb_init(sum);
    arb_set_d(x, point.value);
    mag_set_d(arb_radref(x), point.error);
    add_head(sum, terms->sequence, terms->sequence->length, x, PLAIN_PRECISION);
    const double value = arf_get_d(arb_midref(sum), ARF_RND_NEAR);
    const double error = mag_get_d(arb_radref(sum)) + 0x1p-52 * fabs(value);
    arb_clear(x);
    arb_clear(sum);
    return (hl_measurement){value, terms->count == 0 || terms->terminates ? error : HUGE_VAL};
}

hlsing_status hl_approximant_sum(hlsing_context *context, hl_measurement *sum,
                                 const hlsing_sequence *sequence, hl_measurement point)
{
    hl_terms terms;
    hl_terms_init(&terms, sequence);
    if (terms.count < HL_FEWEST_TERMS || terms.terminates) {
        *sum = sum_plainly(&terms, point);
        return HLSING_OK;
    }
    terms.count = FLINT_MIN(terms.count, MOST_TERMS);
    hl_ensemble ensemble;
    const hlsing_status status = hl_ensemble_init(context, &ensemble, &terms,
                                                  (hl_recipe){HL_PLAIN_PADE, .widest = MOST_TERMS});
    if (status == HLSING_OK) {
        /* The side towards the origin is the regular one. */
        const double nearer = point.value - copysign(point.error, point.value);
        *sum = sum_at(&ensemble, &terms, point.value);
        sum->error += 2 * fabs(sum_at(&ensemble, &terms, nearer).value - sum->value);
        sum->error = isnan(sum->error) ? HUGE_VAL : sum->error;
    }
    hl_ensemble_clear(&ensemble);
    return status;
}
