/* The value is the fit that the caller asked for. The verdict comes from the library's own choice
 * of a tail, and the errors reach far enough to cover that fit too. */
#include <hlsing/bkm.h>

#include <float.h>
#include <math.h>

#include "analysis/bkm/screen.h"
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
    estimate->order = fit->law.used;
}

static void add_caveats(const hlsing_estimate *estimate, const hl_law *law, bool has_logarithm)
{
    const hl_record *record = law->record;
    if (law->used < record->count)
        HL_RECORD_NOTE(record, "fitted %s %d of %d samples, from time %.10g",
                       law->used < law->count ? "an even choice of" : "the last", law->used,
                       record->count, hl_record_tail(record, law->count)->time);
    if (has_logarithm)
        HL_RECORD_NOTE(record, "the exponent drifts as if the power law had a logarithmic factor, "
                               "which leaves it no amplitude");
    const hl_measurement exponent = estimate->quantities[HLSING_QUANTITY_EXPONENT];
    if (exponent.value - exponent.error > -1)
        HL_RECORD_NOTE(record,
                       "the exponent is above -1, so the Beale-Kato-Majda integral stays finite");
}

/* A blow-up that stops at a stroke has more likely met a limit of the solver than of the flow. */
static hlsing_status doubt_plateau(hl_judgement *judgement, hl_record *record)
{
    hl_record before = *record;
    before.count = hl_record_find_plateau(record);
    if (before.count == 0 || hl_record_span(&before, before.count) == 0)
        return HLSING_OK;
    hl_record_find_range(&before);
    hl_judgement earlier;
    HL_TRY(hl_record_judge(&earlier, &before));
    if (earlier.verdict != HLSING_VERDICT_BLOWUP)
        return HLSING_OK;
    *record = before;
    *judgement = (hl_judgement){HLSING_VERDICT_INCONCLUSIVE, "", .best = earlier.best};
    judgement->best.law.record = record;
    HL_RECORD_NOTE(record,
                   "the values blow up until time %.15g, then stand still; if the run "
                   "failed there, leave out the later samples",
                   hl_record_tail(record, 1)->time);
    return HLSING_OK;
}

static hlsing_status analyse(hlsing_estimate *estimate, hl_record *record, hlsing_residual residual)
{
    HL_TRY(hl_record_screen(record));
    estimate->order = record->count;
    if (record->count == 0) {
        estimate->verdict = HLSING_VERDICT_NO_BLOWUP;
        HL_RECORD_NOTE(record, "all the values are zero");
        return HLSING_OK;
    }
    if (record->count < HL_FEWEST_SAMPLES || hl_record_span(record, record->count) == 0) {
        HL_RECORD_NOTE(record, "too few samples follow the last zero, or precede the padding");
        return HLSING_OK;
    }
    hl_judgement judgement;
    HL_TRY(hl_record_judge(&judgement, record));
    if (judgement.verdict != HLSING_VERDICT_BLOWUP)
        HL_TRY(doubt_plateau(&judgement, record));
    estimate->verdict = judgement.verdict;
    if (*judgement.reason != '\0')
        HL_RECORD_NOTE(record, "%s", judgement.reason);
    if (judgement.verdict == HLSING_VERDICT_NO_BLOWUP)
        return HLSING_OK;

    hl_tail_fit fit = judgement.best;
    if (residual != HLSING_RESIDUAL_AUTO)
        HL_TRY(hl_fit_tail(&fit, record, record->count, residual));
    if (hl_tail_fit_diverges(&fit)) {
        store_law(estimate, &fit, &judgement.best);
    } else if (judgement.verdict == HLSING_VERDICT_BLOWUP) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_RECORD_NOTE(
            record,
            "the late samples blow up, but no power law fits all; leave out the early ones");
    }
    if (estimate->verdict == HLSING_VERDICT_BLOWUP)
        add_caveats(estimate, &fit.law, judgement.has_logarithm);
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
    hl_estimate_init(&found, HLSING_METHOD_POWER_LAW, count);
    hlsing_status status = hl_record_init(context, &record, found.remark, count, times, values);
    if (status == HLSING_OK)
        status = analyse(&found, &record, residual);
    if (status == HLSING_OK)
        status = hl_estimate_deliver(context, estimate, &found);
    hl_record_clear(&record);
    return status;
}
