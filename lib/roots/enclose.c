/* All zeros of the truncated Jacobian, which is a polynomial in q = exp(i label) over a power of q.
 * Aberth's iteration finds them and discs.c proves where they are. */
#include <float.h>
#include <stdlib.h>

#include "base/aberth.h"
#include "base/memory.h"
#include "roots/discs.h"
#include "roots/zero.h"

enum {
    MOST_SWEEPS = 500 /* clusters converge slowly, and the discs hold wherever the centres are */
};

/* Of its centre's size. A wider disc in q says next to nothing of the label. */
static const double WIDEST_DISC = 0.5;

/* Relative to a label's extent: the roundings of its logarithm and of the change of unit. */
static const double LABEL_ROUNDING = 8 * DBL_EPSILON;

typedef struct {
    double complex label;
    double radius;
    int multiplicity;
} enclosure;

typedef struct {
    hlsing_context *context;
    const hlsing_roots *map;
    int degree;
    slong precision;
    acb_ptr polynomial;
    acb_ptr derivative;
    hl_point time;
    double complex *centres; /* in q */
    double *reaches;         /* the radii of their discs */
    enclosure *zeros;
} enclosing;

static void sum_orders(enclosing *job)
{
    const slong precision = job->precision;
    const int top = job->map->top_mode;
    acb_ptr work = _acb_vec_init(2);
    acb_ptr power = work;
    acb_ptr term = work + 1;
    for (int n = 1; n <= job->map->order; n++) {
        const hl_row *row = job->map->rows + n;
        acb_set_d_d(power, 0, job->time.phase);
        acb_mul_si(power, power, n, precision + DBL_MAX_EXP);
        acb_exp(power, power, precision);
        acb_set_d(term, job->time.modulus);
        acb_pow_ui(term, term, (ulong)n, precision);
        acb_mul(power, power, term, precision);
        acb_mul_2exp_si(power, power, -1);
        for (const hl_entry *entry = row->entries; entry < row->entries + row->count; entry++) {
            const int mode = entry->slot / 2;
            acb_mul_arb(term, power, row->values + entry->slot, precision);
            acb_mul_si(term, term, mode, precision);
            if (entry->slot % 2 == 0)
                acb_mul_onei(term, term);
            acb_add(job->polynomial + top + mode, job->polynomial + top + mode, term, precision);
            if (entry->slot % 2 == 0)
                acb_neg(term, term);
            acb_add(job->polynomial + top - mode, job->polynomial + top - mode, term, precision);
        }
    }
    acb_add_ui(job->polynomial + top, job->polynomial + top, 1, precision);
    _acb_poly_derivative(job->derivative, job->polynomial, job->degree + 1, precision);
    _acb_vec_clear(work, 2);
}

static double complex newton_step(const void *data, double complex point)
{
    const enclosing *job = data;
    acb_ptr values = _acb_vec_init(2);
    hl_polynomial_evaluate(values, job->polynomial, job->degree + 1, point, job->precision);
    hl_polynomial_evaluate(values + 1, job->derivative, job->degree, point, job->precision);
    acb_get_mid(values, values);
    acb_get_mid(values + 1, values + 1);
    acb_div(values, values, values + 1, 64);
    const double complex step = hl_acb_middle(values);
    _acb_vec_clear(values, 2);
    return step;
}

static hlsing_status describe_zero(void *shared, int index)
{
    const enclosing *job = shared;
    HL_TRY(hl_progress(job->context, "judging the zeros", (double)index / job->degree));
    const double complex centre = job->centres[index];
    const double share = job->reaches[index] / hl_size(centre);
    if (!(share < WIDEST_DISC))
        return HL_FAIL(job->context, HLSING_ERROR_ACCURACY,
                       "the highest modes of the series lack the digits to enclose all zeros; "
                       "use more digits, exact arithmetic or a lower order");
    hl_point point = job->time;
    point.label = CMPLX(carg(centre), -log(hl_size(centre)));
    point.label -= hl_whole_turns(creal(point.label));
    enclosure *zero = job->zeros + index;
    const double extent = 2 * HL_PI * job->map->copies + fabs(cimag(point.label));
    *zero = (enclosure){point.label, hl_disc_log_radius(share) + LABEL_ROUNDING * extent, 0};

    hl_probe probe;
    const hlsing_status status = hl_probe_init(job->context, &probe, job->map);
    /* Most zeros are spurious, which one evaluation shows: J changes by more than its mean. */
    if (status == HLSING_OK && hl_probe_evaluate(&probe, &point) &&
        hl_probe_variation(&probe, 1, HL_RECENT) < 1) {
        const int multiplicity = hl_zero_identify(&probe, &point);
        if (multiplicity > 0 && isfinite(hl_zero_error(&probe, multiplicity)))
            zero->multiplicity = multiplicity;
    }
    hl_probe_clear(&probe);
    return status;
}

static int compare_zeros(const void *left, const void *right)
{
    const double complex a = ((const enclosure *)left)->label;
    const double complex b = ((const enclosure *)right)->label;
    if (fabs(cimag(a)) != fabs(cimag(b)))
        return fabs(cimag(a)) < fabs(cimag(b)) ? -1 : 1;
    return creal(a) != creal(b) ? 2 * (creal(a) > creal(b)) - 1 : (cimag(a) > 0) - (cimag(b) > 0);
}

static hlsing_status enclose(enclosing *job)
{
    sum_orders(job);
    if (acb_contains_zero(job->polynomial) || acb_contains_zero(job->polynomial + job->degree))
        return HL_FAIL(job->context, HLSING_ERROR_ACCURACY,
                       "the highest mode of the Jacobian cannot be told from zero; use more "
                       "digits, exact arithmetic or a lower order");
    mag_t size;
    mag_init(size);
    for (int i = 0; i <= job->degree; i++) {
        acb_get_mag(size, job->polynomial + i);
        job->reaches[i] = mag_is_zero(size) ? -HUGE_VAL : fmpz_get_d(MAG_EXPREF(size));
    }
    mag_clear(size);
    bool *settled = hl_allocate(job->context, job->degree, sizeof *settled);
    if (settled == NULL)
        return HLSING_ERROR_MEMORY;
    hl_aberth_start(job->centres, job->reaches, job->degree + 1);
    hlsing_status status = HLSING_OK;
    for (int sweep = 0, moving = job->degree;
         sweep < MOST_SWEEPS && moving > 0 && status == HLSING_OK; sweep++) {
        moving = hl_aberth_sweep(job->centres, settled, job->degree, newton_step, job);
        status = hl_progress(job->context, "finding the zeros", 1 - (double)moving / job->degree);
    }
    free(settled);
    HL_TRY(status);
    HL_TRY(hl_discs_bound(job->context, job->reaches, job->polynomial, job->degree, job->centres,
                          job->precision));
    HL_TRY(hl_parallel_for(job->context, job->degree, describe_zero, job));
    qsort(job->zeros, (size_t)job->degree, sizeof *job->zeros, compare_zeros);
    return HLSING_OK;
}

/* Orders and modes cancel more as they grow in number. Too few bits would only widen the discs. */
static slong choose_precision(int order, int degree)
{
    return 128 + 2 * (slong)order + degree / 16;
}

hlsing_status hlsing_roots_enclose(hlsing_context *context, double label_real[],
                                   double label_imaginary[], double radii[], int multiplicities[],
                                   const hlsing_roots *roots, int count, double modulus,
                                   double phase)
{
    HL_REQUIRE_POINTER(context, label_real);
    HL_REQUIRE_POINTER(context, label_imaginary);
    HL_REQUIRE_POINTER(context, roots);
    HL_REQUIRE(context, count == hlsing_roots_count_zeros(roots),
               "the count is %d, but the Jacobian has %d zeros", count,
               hlsing_roots_count_zeros(roots));
    const int degree = 2 * roots->top_mode;
    enclosing job = {context, roots, degree, choose_precision(roots->order, degree),
                     .time.phase = phase};
    HL_TRY(hl_map_import_time(context, &job.time.modulus, roots, modulus, phase));
    if (count == 0)
        return HLSING_OK;
    HL_TRY(hl_check_memory(context, "the zeros of this map",
                           degree * (512 + (double)job.precision / 2)));
    job.polynomial = _acb_vec_init(2 * degree + 1);
    job.derivative = job.polynomial + degree + 1;
    job.centres = hl_allocate(context, degree, sizeof *job.centres);
    job.reaches = hl_allocate(context, degree + 1, sizeof *job.reaches);
    job.zeros = hl_allocate(context, degree, sizeof *job.zeros);
    const hlsing_status status =
        job.centres && job.reaches && job.zeros ? enclose(&job) : HLSING_ERROR_MEMORY;
    const double length = hl_map_length(roots);
    for (int i = 0; i < count && status == HLSING_OK; i++) {
        const enclosure *zero = job.zeros + i / roots->copies;
        label_real[i] = length * (creal(zero->label) + 2 * HL_PI * (i % roots->copies));
        label_imaginary[i] = length * cimag(zero->label);
        hl_put(radii, i, length * zero->radius);
        if (multiplicities != NULL)
            multiplicities[i] = zero->multiplicity;
    }
    _acb_vec_clear(job.polynomial, 2 * degree + 1);
    free(job.centres);
    free(job.reaches);
    free(job.zeros);
    return status;
}
