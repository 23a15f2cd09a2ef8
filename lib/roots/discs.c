/* The discs about q_i of radius degree |p(q_i)| / |leading coefficient prod (q_i - q_j)| hold all
 * zeros, and each connected group of them holds as many as it has discs. So a disc that is widened
 * to cover its group holds whichever of those it is paired with. */
#include "roots/discs.h"

#include <stdlib.h>

#include "base/memory.h"

/* Far above the relative error of the few operations in doubles that lead to a bound. */
static const double ROUNDING = 1e-14;

typedef struct {
    hlsing_context *context;
    acb_srcptr polynomial;
    int degree;
    const double complex *centres;
    slong precision;
    double *own_radii;
    double *group_radii;
} discs;

void hl_polynomial_evaluate(acb_t value, acb_srcptr polynomial, int length, double complex point,
                            slong precision)
{
    acb_t argument;
    acb_init(argument);
    acb_set_d_d(argument, creal(point), cimag(point));
    _acb_poly_evaluate_rectangular(value, polynomial, length, argument, precision);
    acb_clear(argument);
}

static hlsing_status bound_zero(void *shared, int index)
{
    const discs *job = shared;
    HL_TRY(hl_progress(job->context, "enclosing the zeros", (double)index / job->degree));
    const double complex centre = job->centres[index];
    acb_t value;
    mag_t product;
    mag_t factor;
    acb_init(value);
    mag_init(product);
    mag_init(factor);
    acb_get_mag_lower(product, job->polynomial + job->degree);
    for (int j = 0; j < job->degree; j++) {
        if (j == index)
            continue;
        mag_set_d_lower(factor, (1 - ROUNDING) * hl_size(centre - job->centres[j]));
        mag_mul_lower(product, product, factor);
    }
    hl_polynomial_evaluate(value, job->polynomial, job->degree + 1, centre, job->precision);
    acb_get_mag(factor, value);
    mag_mul_ui(factor, factor, (ulong)job->degree);
    mag_div(factor, factor, product);
    job->own_radii[index] = mag_get_d(factor);
    acb_clear(value);
    mag_clear(product);
    mag_clear(factor);
    return HLSING_OK;
}

/* Takes in discs until no other touches this one. */
static hlsing_status cover_group(void *shared, int index)
{
    const discs *job = shared;
    HL_TRY(hl_progress(job->context, "grouping the zeros", (double)index / job->degree));
    double radius = job->own_radii[index];
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (int j = 0; j < job->degree; j++) {
            const double distance = hl_size(job->centres[index] - job->centres[j]);
            const double far_side = (1 + ROUNDING) * (distance + job->own_radii[j]);
            if (distance <= (1 + ROUNDING) * (radius + job->own_radii[j]) && far_side > radius) {
                radius = far_side;
                has_grown = true;
            }
        }
    }
    job->group_radii[index] = radius;
    return HLSING_OK;
}

hlsing_status hl_discs_bound(hlsing_context *context, double radii[], acb_srcptr polynomial,
                             int degree, const double complex centres[], slong precision)
{
    discs job = {context, polynomial, degree, centres, precision, .group_radii = radii};
    job.own_radii = hl_allocate(context, degree, sizeof *job.own_radii);
    if (job.own_radii == NULL)
        return HLSING_ERROR_MEMORY;
    hlsing_status status = hl_parallel_for(context, degree, bound_zero, &job);
    if (status == HLSING_OK)
        status = hl_parallel_for(context, degree, cover_group, &job);
    free(job.own_radii);
    return status;
}

/* |log(1 + x)| <= |x| / (1 - |x|). */
double hl_disc_log_radius(double share)
{
    return (1 + ROUNDING) * share / (1 - share);
}
