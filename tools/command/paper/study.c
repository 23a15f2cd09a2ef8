#include "study.h"

#include <math.h>

enum {
    WINDOW_FIRST = 30,
    WINDOW_LAST = 35
};

static const double BKM_FIRST_TIME = 4.4;
static const double BKM_LAST_TIME = 4.4833;

static hlsing_status make_estimator(hlsing_context *context, hlsing_estimator **estimator,
                                    hlsing_method method, int stride)
{
    TRY(hlsing_estimator_create(context, estimator, method));
    return hlsing_estimator_set_window(context, *estimator, WINDOW_FIRST, WINDOW_LAST, stride);
}

hlsing_status study_init(study *self, hlsing_context *context)
{
    *self = (study){.context = context};
    TRY(hlsing_problem_parse(context, &self->problem, "sin(z)^2", NULL));
    TRY(hlsing_series_compute(context, &self->eulerian, self->problem, HLSING_EULERIAN, ORDER));
    TRY(hlsing_series_compute(context, self->lagrangian + ORDER, self->problem, HLSING_LAGRANGIAN,
                              ORDER));
    const hlsing_series *full = self->lagrangian[ORDER];
    for (int order = 0; order < ORDER; order++)
        TRY(hlsing_series_truncate(context, self->lagrangian + order, full, order));
    TRY(make_estimator(context, &self->domb_sykes, HLSING_METHOD_DOMB_SYKES, 1));
    TRY(make_estimator(context, &self->mercer_roberts, HLSING_METHOD_MERCER_ROBERTS, 1));
    TRY(make_estimator(context, &self->even_mercer_roberts, HLSING_METHOD_MERCER_ROBERTS, 2));
    TRY(hlsing_completion_create(context, &self->completion_15, self->domb_sykes, full, 15));
    TRY(hlsing_completion_create(context, &self->completion_35, self->domb_sykes, full, 35));
    TRY(hlsing_roots_create(context, &self->roots, full));
    return study_estimate(self, &self->blowup, self->domb_sykes, full, 0);
}

void study_clear(study *self)
{
    hlsing_roots_destroy(self->roots);
    hlsing_completion_destroy(self->completion_35);
    hlsing_completion_destroy(self->completion_15);
    hlsing_estimator_destroy(self->even_mercer_roberts);
    hlsing_estimator_destroy(self->mercer_roberts);
    hlsing_estimator_destroy(self->domb_sykes);
    for (int order = 0; order <= ORDER; order++)
        hlsing_series_destroy(self->lagrangian[order]);
    hlsing_series_destroy(self->eulerian);
    hlsing_problem_destroy(self->problem);
}

hlsing_status study_estimate(const study *self, singularity *found,
                             const hlsing_estimator *estimator, const hlsing_series *series,
                             double position)
{
    return hlsing_estimator_scan(self->context, &found->radius.value, &found->radius.error,
                                 &found->angle.value, &found->angle.error, &found->exponent.value,
                                 &found->exponent.error, estimator, series, HLSING_FIELD_W, 1,
                                 &position);
}

hlsing_status study_evaluate(const study *self, double values[], const hlsing_series *series,
                             hlsing_field field, int count, const double positions[], double tau)
{
    TRY(hlsing_series_evaluate(self->context, values, NULL, NULL, series, field, 0, count,
                               positions, NULL, tau, 0));
    if (field == HLSING_FIELD_V || field == HLSING_FIELD_W)
        for (int i = 0; i < count; i++)
            values[i] *= sqrt(tau);
    return HLSING_OK;
}

hlsing_status read_measurement(hlsing_context *context, measurement *result,
                               const hlsing_estimate *estimate, hlsing_quantity quantity)
{
    return hlsing_estimate_get(context, &result->value, &result->error, estimate, quantity);
}

static hlsing_status read_law(hlsing_context *context, bkm_experiment *result,
                              const hlsing_estimate *fit)
{
    TRY(read_measurement(context, &result->time, fit, HLSING_QUANTITY_TIME));
    TRY(read_measurement(context, &result->exponent, fit, HLSING_QUANTITY_EXPONENT));
    return read_measurement(context, &result->amplitude, fit, HLSING_QUANTITY_AMPLITUDE);
}

hlsing_status study_run_bkm(const study *self, bkm_experiment *result, int intervals)
{
    fill_evenly(result->times, BKM_TIMES, BKM_FIRST_TIME, BKM_LAST_TIME);
    /* The vorticity is odd in the label, so half of the range gives the same suprema. */
    TRY(hlsing_completion_find_suprema(self->context, result->suprema, result->labels,
                                       self->completion_15, 0, BKM_REACH, intervals / 2, BKM_TIMES,
                                       result->times));
    hlsing_estimate *fit = NULL;
    TRY(hlsing_bkm_fit(self->context, &fit, HLSING_RESIDUAL_ABSOLUTE, BKM_TIMES, result->times,
                       result->suprema));
    const hlsing_status status = read_law(self->context, result, fit);
    hlsing_estimate_destroy(fit);
    return status;
}

hlsing_status study_find_zero(const study *self, jacobian_zero *found, double phase)
{
    int converged = 0;
    TRY(hlsing_roots_find_landscape(self->context, &found->radius.value, &found->radius.error,
                                    &found->position, &found->label_real, &found->label_imaginary,
                                    &converged, NULL, self->roots, 1, &phase));
    if (!converged)
        found->radius.error = HUGE_VAL;
    return HLSING_OK;
}

void fill_evenly(double values[], int count, double first, double last)
{
    for (int i = 0; i < count; i++) {
        const double share = (double)i / (count - 1);
        values[i] = (1 - share) * first + share * last;
    }
}
