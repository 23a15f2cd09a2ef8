#include "analysis/blowup/labels.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    LABEL_BITS = 256,
    PRECISION = 2 * LABEL_BITS,
    TOLERANCE_BITS = 192 /* what agrees this far is taken as equal */
};

/* The modes of u0 are multiples of `u_unit`. */
typedef struct {
    const hlsing_problem *problem;
    int u_unit;
    int degree; /* of u0, in u_unit */
} data;

/* Adds the derivative of one mode, given the real and imaginary parts of exp(ikz). */
static void add_slope(fmpq_poly_t sum, const data *given, int k, const fmpq_poly_t real,
                      const fmpq_poly_t imaginary)
{
    const hlsing_fourier *u0 = &given->problem->u0;
    fmpq_poly_t from_sine;
    fmpq_poly_t from_cosine;
    fmpq_poly_init(from_sine);
    fmpq_poly_init(from_cosine);
    fmpq_poly_scalar_mul_fmpq(from_sine, real,
                              hl_fourier_find(u0, HLSING_SIN, k * given->u_unit)->rational);
    fmpq_poly_scalar_mul_fmpq(from_cosine, imaginary,
                              hl_fourier_find(u0, HLSING_COS, k * given->u_unit)->rational);
    fmpq_poly_sub(from_sine, from_sine, from_cosine);
    fmpq_poly_scalar_mul_si(from_sine, from_sine, k);
    fmpq_poly_add(sum, sum, from_sine);
    fmpq_poly_clear(from_sine);
    fmpq_poly_clear(from_cosine);
}

/* u0' (1 + s^2)^degree in s = tan(z/2), where exp(iz) = (1 + is)^2 / (1 + s^2). */
static void slope_polynomial(fmpz_poly_t slope, const data *given)
{
    fmpq_poly_t sum;
    fmpq_poly_t real;
    fmpq_poly_t imaginary;
    fmpq_poly_t shifted;
    fmpq_poly_init(sum);
    fmpq_poly_init(real);
    fmpq_poly_init(imaginary);
    fmpq_poly_init(shifted);
    fmpq_poly_one(real);
    for (int k = 1; k <= given->degree; k++) {
        for (int factor = 0; factor < 2; factor++) {
            fmpq_poly_shift_left(shifted, imaginary, 1);
            fmpq_poly_sub(shifted, real, shifted);
            fmpq_poly_shift_left(real, real, 1);
            fmpq_poly_add(imaginary, imaginary, real);
            fmpq_poly_swap(real, shifted);
        }
        fmpq_poly_shift_left(shifted, sum, 2);
        fmpq_poly_add(sum, sum, shifted);
        add_slope(sum, given, k, real, imaginary);
    }
    fmpq_poly_get_numerator(slope, sum);
    fmpq_poly_clear(sum);
    fmpq_poly_clear(real);
    fmpq_poly_clear(imaginary);
    fmpq_poly_clear(shifted);
}

/* One harmonic as seen from a label: its complex amplitude, or that of its mirror image. */
static void amplitude_from(acb_t amplitude, const hlsing_fourier *field, int mode,
                           const arb_t turns)
{
    acb_t phase;
    acb_init(phase);
    arb_mul_si(acb_realref(phase), turns, 2 * (slong)mode, PRECISION);
    acb_exp_pi_i(phase, phase, PRECISION);
    hl_number_get_arb(acb_realref(amplitude), hl_fourier_find(field, HLSING_COS, mode), PRECISION);
    hl_number_get_arb(acb_imagref(amplitude), hl_fourier_find(field, HLSING_SIN, mode), PRECISION);
    acb_conj(amplitude, amplitude);
    acb_mul(amplitude, amplitude, phase, PRECISION);
    acb_clear(phase);
}

/* Whether field(left + z) = field(right + z), or = parity field(right - z) if parity is not 0. */
static bool looks_alike(const hlsing_fourier *field, const arb_t left, const arb_t right,
                        int parity)
{
    acb_t one;
    acb_t other;
    mag_t tolerance;
    acb_init(one);
    acb_init(other);
    mag_init(tolerance);
    bool is_alike = true;
    for (int i = 0; is_alike && i < field->count; i++) {
        if (field->harmonics[i].mode == 0)
            continue; /* neither mean moves anything */
        amplitude_from(one, field, field->harmonics[i].mode, left);
        amplitude_from(other, field, field->harmonics[i].mode, right);
        if (parity != 0) {
            acb_conj(other, other);
            acb_mul_si(other, other, parity, PRECISION);
        }
        acb_get_mag(tolerance, one);
        mag_mul_2exp_si(tolerance, tolerance, -TOLERANCE_BITS);
        acb_add_error_mag(one, tolerance);
        is_alike = acb_overlaps(one, other);
    }
    acb_clear(one);
    acb_clear(other);
    mag_clear(tolerance);
    return is_alike;
}

static bool are_images(const hlsing_problem *problem, const arb_t left, const arb_t right,
                       bool is_mirrored)
{
    return looks_alike(&problem->u0, left, right, is_mirrored) &&
           looks_alike(&problem->w0, left, right, -is_mirrored);
}

/* A simple fraction if there is one this near, as the series are cheaper there. */
static void round_label(hl_number *label, const arb_t turns)
{
    fmpq_t ends[2];
    arf_t end;
    arf_init(end);
    for (int i = 0; i < 2; i++) {
        fmpq_init(ends[i]);
        arf_set_si_2exp_si(end, 2 * i - 1, -TOLERANCE_BITS);
        arf_add(end, end, arb_midref(turns), PRECISION, ARF_RND_NEAR);
        arf_get_fmpq(ends[i], end);
    }
    fmpq *simplest = hl_number_as_rational(label);
    fmpq_simplest_between(simplest, ends[0], ends[1]);
    if (fmpz_bits(fmpq_denref(simplest)) > TOLERANCE_BITS / 4) {
        arf_set_round(end, arb_midref(turns), LABEL_BITS, ARF_RND_NEAR);
        arb_set_arf(hl_number_as_ball(label), end);
    }
    fmpq_clear(ends[0]);
    fmpq_clear(ends[1]);
    arf_clear(end);
}

typedef struct {
    arb_struct turns; /* in [0, 1) periods of u0 */
    int multiplicity;
} critical_point;

static int compare_points(const void *left, const void *right)
{
    return arf_cmp(arb_midref(&((const critical_point *)left)->turns),
                   arb_midref(&((const critical_point *)right)->turns));
}

static int add_real_roots(critical_point points[], const fmpz_poly_t factor, int multiplicity)
{
    const slong degree = fmpz_poly_degree(factor);
    acb_ptr roots = _acb_vec_init(degree);
    arb_fmpz_poly_complex_roots(roots, factor, 0, PRECISION);
    int count = 0;
    for (; count < degree && acb_is_real(roots + count); count++) {
        arb_ptr turns = &points[count].turns;
        arb_init(turns);
        arb_atan(turns, acb_realref(roots + count), PRECISION);
        arb_const_pi(acb_realref(roots + count), PRECISION);
        arb_div(turns, turns, acb_realref(roots + count), PRECISION);
        arb_add_si(turns, turns, arb_is_negative(turns), PRECISION);
        points[count].multiplicity = multiplicity;
    }
    _acb_vec_clear(roots, degree);
    return count;
}

/* Gives their number, and whether u0 falls just before the first. */
static int find_critical_points(critical_point points[], bool *is_falling, const data *given)
{
    fmpz_poly_t slope;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(slope);
    fmpz_poly_factor_init(factors);
    slope_polynomial(slope, given);
    fmpz_poly_factor_squarefree(factors, slope);
    int count = 0;
    for (slong i = 0; i < factors->num; i++)
        count += add_real_roots(points + count, factors->p + i, (int)factors->exp[i]);
    /* A degree that falls short stands for a zero at s = infinity. */
    const int missing = 2 * given->degree - (int)fmpz_poly_degree(slope);
    if (missing > 0) {
        arb_init(&points[count].turns);
        arb_set_d(&points[count].turns, 0.5);
        points[count++].multiplicity = missing;
    }
    qsort(points, (size_t)count, sizeof *points, compare_points);
    slong lowest = 0;
    while (fmpz_is_zero(slope->coeffs + lowest))
        lowest++;
    *is_falling = (fmpz_sgn(slope->coeffs + lowest) < 0) == (lowest % 2 == 0);
    fmpz_poly_clear(slope);
    fmpz_poly_factor_clear(factors);
    return count;
}

static void consider(hl_sites *sites, const hlsing_problem *problem, const arb_t turns,
                     bool is_flat)
{
    arb_t earlier;
    arb_init(earlier);
    bool is_new = true;
    for (int i = 0; is_new && i < sites->count; i++) {
        hl_number_get_arb(earlier, &sites->sites[i].turns, PRECISION);
        is_new = !are_images(problem, earlier, turns, false) &&
                 !are_images(problem, earlier, turns, true);
    }
    arb_clear(earlier);
    if (!is_new)
        return;
    hl_site *site = sites->sites + sites->count++;
    hl_number_init(&site->turns);
    round_label(&site->turns, turns);
    site->is_flat = is_flat;
    site->is_still = are_images(problem, turns, turns, true);
}

hlsing_status hl_sites_find(hlsing_context *context, hl_sites *sites, const hlsing_problem *problem)
{
    data given = {problem, .u_unit = hl_fourier_common_mode(&problem->u0, 0)};
    sites->axis = (double)NAN;
    if (given.u_unit == 0)
        return HLSING_OK;
    given.degree = hlsing_fourier_degree(&problem->u0) / given.u_unit;
    const int repeats = given.u_unit / hl_problem_cells(problem);
    HL_TRY(hl_check_limit(context, "the highest mode of u0 over the data's common factor",
                          (int64_t)given.degree * repeats, 1, HLSING_MAX_BLOWUP_MODE));
    HL_TRY(hl_check_memory(context, "the minima of u0",
                           16.0 * given.degree * given.degree *
                               (double)hl_fourier_bits(&problem->u0)));

    critical_point points[2 * HLSING_MAX_BLOWUP_MODE];
    bool is_falling = false;
    const int count = find_critical_points(points, &is_falling, &given);
    arb_t turns;
    arb_init(turns);
    for (int i = 0; i < count * repeats; i++) {
        const critical_point *point = points + i % count;
        const bool turns_round = point->multiplicity % 2 == 1;
        arb_add_si(turns, &point->turns, i / count, PRECISION);
        arb_div_si(turns, turns, given.u_unit, PRECISION);
        if (isnan(sites->axis) && are_images(problem, turns, turns, true))
            sites->axis = arf_get_d(arb_midref(turns), ARF_RND_NEAR);
        if (is_falling || !turns_round)
            consider(sites, problem, turns, point->multiplicity > 1);
        is_falling = is_falling != turns_round;
    }
    arb_clear(turns);
    for (int i = 0; i < count; i++)
        arb_clear(&points[i].turns);
    return HLSING_OK;
}

double hl_site_turns(const hl_site *site)
{
    return site->turns.is_ball ? arf_get_d(arb_midref(site->turns.ball), ARF_RND_NEAR)
                               : fmpq_get_d(site->turns.rational);
}

hl_measurement hl_site_label(const hl_site *site, const hlsing_problem *problem)
{
    const double label = hl_site_turns(site) * hl_period_get_double(&problem->period);
    return (hl_measurement){label, 3 * DBL_EPSILON * label};
}

void hl_sites_clear(hl_sites *sites)
{
    for (int i = 0; i < sites->count; i++)
        hl_number_clear(&sites->sites[i].turns);
    sites->count = 0;
}
