/* The choice of a forecast's method, and what the errors of the samples do to it. */
#include <hlsing/forecast.h>

#include <math.h>

#include "analysis/forecast/axis.h"
#include "flow/resampling/signal.h"

static const double WORST_TIME_ERROR = 0.05; /* relative */
static const double VISIBLE_ASYMMETRY = 1e-11;

/* The share of the time left by which the signal's error may change it. An error in du/dz feeds
 * the vorticity all the while, so its effect grows as the square of that time. Where du/dz is weak
 * and the flow amplifies it into the blow-up, its relative error counts instead. */
static double measure_doubt(const hlsing_estimate *estimate, const hl_signal *signal,
                            const hlsing_sampled *sampled)
{
    const hl_measurement *found = estimate->quantities;
    const double span = fmax(scalbln(found[HLSING_QUANTITY_TIME].value, signal->start.pace), 1);
    const double forcing = hl_signal_forcing(signal, sampled, found[HLSING_QUANTITY_LABEL].value);
    return signal->error * span * fmax(span, 1 / forcing);
}

static void widen(hlsing_estimate *estimate, double doubt, double cell)
{
    hl_measurement *found = estimate->quantities;
    found[HLSING_QUANTITY_TIME].error += doubt * found[HLSING_QUANTITY_TIME].value;
    found[HLSING_QUANTITY_LOCATION].error += doubt * cell / (2 * HL_PI);
    found[HLSING_QUANTITY_LABEL].error += doubt * cell / (2 * HL_PI);
}

static void allow_for_samples(hlsing_context *context, hlsing_estimate *estimate,
                              const hl_signal *signal, const hl_collapse *collapse, double doubt)
{
    const double margin = estimate->method == HLSING_METHOD_TIME_STEPPING ? 0 : HL_SCOUT_ERROR;
    widen(estimate, doubt, signal->start.period / signal->start.cells);
    if (doubt > WORST_TIME_ERROR) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(context, estimate,
                  "the samples are too noisy or coarse to look so far ahead; try a finer grid");
    } else if (collapse->lead < 2 * doubt + margin) {
        for (int i = HLSING_QUANTITY_LOCATION; i < HL_QUANTITY_COUNT; i++)
            estimate->quantities[i].error = HUGE_VAL;
        HL_REMARK(context, estimate, "the samples do not tell which of two places blows up first");
    } else if (signal->asymmetry > VISIBLE_ASYMMETRY) {
        /* The least real asymmetry turns a symmetric blow-up into a generic one. */
        if (!hl_collapse_is_generic(collapse))
            for (int i = HLSING_QUANTITY_SCALING_EXPONENT; i < HL_QUANTITY_COUNT; i++)
                estimate->quantities[i].error = HUGE_VAL;
        if (estimate->remark[0] == '\0')
            HL_REMARK(context, estimate,
                      "the state was taken as symmetric, as it is to %.0e; a real asymmetry would "
                      "choose among the places that are alike, and may change the exponents",
                      signal->asymmetry);
    }
}

static hlsing_status step(hlsing_context *context, hlsing_estimate *estimate, hl_stepping *stepping)
{
    HL_TRY(hl_stepping_finish(context, estimate, stepping));
    hl_measurement *found = estimate->quantities;
    const double turns = hl_axis_in_core(stepping);
    /* Symmetry places it better than the steps do. */
    if (!isnan(turns) && isfinite(found[HLSING_QUANTITY_LOCATION].error))
        found[HLSING_QUANTITY_LOCATION] = found[HLSING_QUANTITY_LABEL] =
            (hl_measurement){turns * stepping->start.period, 0};
    return HLSING_OK;
}

static hlsing_status run(hlsing_context *context, hlsing_estimate *estimate,
                         const hlsing_estimator *estimator, const hlsing_sampled *sampled)
{
    hl_signal signal;
    HL_TRY(hl_signal_find(context, &signal, sampled));
    if (!signal.is_forced) {
        hl_estimate_init(estimate, HLSING_METHOD_AUTO, 0);
        HL_REMARK(context, estimate,
                  "u is constant within the errors of the samples, so nothing is seen to make "
                  "vorticity and no blow-up is expected");
        return HLSING_OK;
    }
    hl_stepping stepping = {.start = signal.start};
    HL_TRY(hl_stepping_scout(context, &stepping));
    const hlsing_method method = estimator != NULL ? estimator->method : HLSING_METHOD_AUTO;
    if (method == HLSING_METHOD_AUTO || method == HLSING_METHOD_TIME_STEPPING)
        HL_TRY(step(context, estimate, &stepping));
    else
        HL_TRY(hl_axis_forecast(context, estimate, estimator, sampled, &stepping));
    if (estimate->verdict == HLSING_VERDICT_BLOWUP)
        allow_for_samples(context, estimate, &signal, &stepping.collapse,
                          measure_doubt(estimate, &signal, sampled));
    return HLSING_OK;
}

hlsing_status hlsing_estimator_forecast(hlsing_context *context, hlsing_estimate **estimate,
                                        const hlsing_estimator *estimator,
                                        const hlsing_sampled *sampled)
{
    HL_REQUIRE_POINTER(context, estimate);
    HL_TRY(hl_sampled_check(context, sampled));
    hlsing_estimate found;
    HL_TRY(run(context, &found, estimator, sampled));
    return hl_estimate_deliver(context, estimate, &found);
}

hlsing_status hlsing_sampled_forecast(hlsing_context *context, hlsing_estimate **estimate,
                                      const hlsing_sampled *sampled)
{
    return hlsing_estimator_forecast(context, estimate, NULL, sampled);
}
