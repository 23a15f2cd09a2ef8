/* The value is the fit that the caller asked for. The verdict comes from the library's own choice
 * of a tail, and the errors reach far enough to cover that fit too. */
#include <hlsing/bkm.h>

#include <float.h>
#include <math.h>
#include <string.h>

#include "analysis/bkm/verdict.h"
#include "analysis/estimate.h"

static const double LEAST_DEVIATIONS = 2; /* no error is below the usual 95% of its own fit */

static double reach(const hl_fitted *fitted, const hl_fitted *reference)
{
    return fmax(fabs(fitted->value - reference->value) + reference->error,
                LEAST_DEVIATIONS * fitted->standard_error);
}

static void store(hlsing_estimate *estimate, hlsing_quantity quantity, double value, double error,
                  double standard_error)
{
    if (!isfinite(value))
        return;
    estimate->quantities[quantity] = (hl_measurement){value, error + DBL_EPSILON * fabs(value)};
    estimate->standard_errors[quantity] = standard_error;
}

static void store_law(hlsing_estimate *estimate, const hl_tail_fit *fit,
                      const hl_tail_fit *reference)
{
    const double left = hl_law_time_left(&fit->law);
    /* The fit can pass through the last sample, so its rounding need not show in the residuals. */
    const double rounding = hl_record_time_rounding(fit->law.record);
    store(estimate, HLSING_QUANTITY_TIME, hl_record_tail(fit->law.record, 1)->time + left,
          left * expm1(reach(&fit->log_time_left, &reference->log_time_left)) + rounding,
          left * fit->log_time_left.standard_error);
    store(estimate, HLSING_QUANTITY_EXPONENT, fit->exponent.value,
          reach(&fit->exponent, &reference->exponent), fit->exponent.standard_error);
    const double stretch = 2 * rounding / hl_record_span(fit->law.record, fit->law.count);
    const double amplitude = exp(fit->log_amplitude.value);
    if (amplitude > 0)
        store(estimate, HLSING_QUANTITY_AMPLITUDE, amplitude,
              amplitude * expm1(reach(&fit->log_amplitude, &reference->log_amplitude) -
                                fit->exponent.value * stretch),
              amplitude * fit->log_amplitude.standard_error);
    estimate->order = fit->law.count;
}

static void add_remark(const hlsing_context *context, hlsing_estimate *estimate, const char *text)
{
    const size_t used = strlen(estimate->remark);
    hl_format(context, estimate->remark + used, sizeof estimate->remark - used, "%s%s",
              used > 0 ? "; " : "", text);
}

static void add_caveats(hlsing_estimate *estimate, const hl_record *record, int given)
{
    const hlsing_context *context = record->context;
    if (estimate->order < given && estimate->verdict == HLSING_VERDICT_BLOWUP)
        HL_REMARK(context, estimate, "fitted the last %d of %d samples, from time %.10g",
                  estimate->order, given, hl_record_tail(record, estimate->order)->time);
    const hl_measurement exponent = estimate->quantities[HLSING_QUANTITY_EXPONENT];
    if (estimate->verdict == HLSING_VERDICT_BLOWUP && exponent.value - exponent.error > -1)
        add_remark(context, estimate,
                   "the exponent is above -1, so the Beale-Kato-Majda integral stays finite");
    if (record->was_shuffled)
        add_remark(context, estimate, "the times were out of order, and have been sorted");
}

static hlsing_status analyse(hlsing_estimate *estimate, const hl_record *record,
                             hlsing_residual residual)
{
    if (record->count == 0) {
        estimate->verdict = HLSING_VERDICT_NO_BLOWUP;
        add_remark(record->context, estimate, "the record ends at zero");
        return HLSING_OK;
    }
    if (record->count < HL_FEWEST_SAMPLES || hl_record_span(record, record->count) == 0) {
        add_remark(record->context, estimate, "too few samples follow the last zero");
        return HLSING_OK;
    }
    hl_judgement judgement;
    HL_TRY(hl_record_judge(&judgement, record));
    estimate->verdict = judgement.verdict;
    add_remark(record->context, estimate, judgement.reason);
    if (judgement.verdict == HLSING_VERDICT_NO_BLOWUP)
        return HLSING_OK;

    hl_tail_fit fit = judgement.best;
    if (residual != HLSING_RESIDUAL_AUTO)
        HL_TRY(hl_fit_tail(&fit, record, record->count, residual == HLSING_RESIDUAL_LOGARITHMIC));
    if (hl_tail_fit_diverges(&fit)) {
        store_law(estimate, &fit, &judgement.best);
    } else if (judgement.verdict == HLSING_VERDICT_BLOWUP) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        add_remark(record->context, estimate,
                   "the late samples blow up, but no power law fits all; leave out the early ones");
    }
    return HLSING_OK;
}

hlsing_status hlsing_bkm_fit(hlsing_context *context, hlsing_estimate **estimate,
                             hlsing_residual residual, int count, const double times[],
                             const double values[])
{
    HL_REQUIRE_POINTER(context, estimate);
    HL_REQUIRE(context, (unsigned)residual <= HLSING_RESIDUAL_LOGARITHMIC, "%d is not a residual",
               (int)residual);
    HL_TRY(hl_check_samples(context, count, times, values));
    HL_REQUIRE(context, count >= HL_FEWEST_SAMPLES,
               "fitting a power law needs at least %d samples, not %d", HL_FEWEST_SAMPLES, count);
    hl_record record;
    hlsing_estimate found;
    hlsing_status status = hl_record_init(context, &record, count, times, values);
    hl_estimate_init(&found, HLSING_METHOD_POWER_LAW, record.count);
    if (status == HLSING_OK)
        status = analyse(&found, &record, residual);
    if (status == HLSING_OK) {
        add_caveats(&found, &record, count);
        status = hl_estimate_deliver(context, estimate, &found);
    }
    hl_record_clear(&record);
    return status;
}
