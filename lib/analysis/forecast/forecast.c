/* The forecast by time stepping, and what the errors of the samples do to it. */
#include <hlsing/forecast.h>

#include <math.h>

#include "analysis/forecast/particles.h"
#include "analysis/stepping/stepping.h"

static const double WORST_TIME_ERROR = 0.05; /* relative */
static const double VISIBLE_ASYMMETRY = 1e-11;

/* The share of the time left by which the signal's error may change it. An error in du/dz feeds
 * the vorticity all the while, so its effect grows as the square of that time. */
static double measure_doubt(const hl_signal *signal, double time)
{
    const double span = fmax(scalbln(time, signal->start.pace), 1);
    return signal->error * span * span;
}

static void widen(hlsing_estimate *estimate, double doubt, double cell)
{
    hl_measurement *found = estimate->quantities;
    found[HLSING_QUANTITY_TIME].error += doubt * found[HLSING_QUANTITY_TIME].value;
    found[HLSING_QUANTITY_LOCATION].error += doubt * cell / (2 * HL_PI);
    found[HLSING_QUANTITY_LABEL].error += doubt * cell / (2 * HL_PI);
}

static void allow_for_samples(hlsing_context *context, hlsing_estimate *estimate,
                              const hl_signal *signal, const hl_collapse *collapse)
{
    const double doubt = measure_doubt(signal, collapse->time.value);
    widen(estimate, doubt, signal->start.period / signal->start.cells);
    if (doubt > WORST_TIME_ERROR) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(context, estimate,
                  "the samples are too noisy or coarse to look so far ahead; try a finer grid");
    } else if (collapse->lead < 2 * doubt) {
        for (int i = HLSING_QUANTITY_LOCATION; i < HL_QUANTITY_COUNT; i++)
            estimate->quantities[i].error = HUGE_VAL;
        HL_REMARK(context, estimate, "the samples do not tell which of two places blows up first");
    } else if (signal->asymmetry > VISIBLE_ASYMMETRY && estimate->remark[0] == '\0') {
        HL_REMARK(context, estimate,
                  "the state was taken as symmetric, as it is to %.0e; a real asymmetry would "
                  "choose among the places that are alike, and may change the exponents",
                  signal->asymmetry);
    }
}

/* A blow-up on a mirror axis stays there, which places it better than the steps do. */
static void place_on_axis(hlsing_estimate *estimate, const hl_stepping *stepping)
{
    const hl_start *start = &stepping->start;
    hl_measurement *found = estimate->quantities;
    for (int i = 0; i < 2 && isfinite(found[HLSING_QUANTITY_LOCATION].error); i++) {
        const double cells = start->axis * start->cells + i / 2.0;
        const double turns = (cells - floor(cells)) / start->cells;
        if (hl_stepping_is_at(stepping, turns))
            found[HLSING_QUANTITY_LOCATION] = found[HLSING_QUANTITY_LABEL] =
                (hl_measurement){turns * start->period, 0};
    }
}

static hlsing_status step(hlsing_context *context, hlsing_estimate *estimate,
                          const hl_signal *signal)
{
    hl_stepping stepping = {.start = signal->start};
    HL_TRY(hl_stepping_scout(context, &stepping));
    HL_TRY(hl_stepping_finish(context, estimate, &stepping));
    if (estimate->verdict == HLSING_VERDICT_BLOWUP) {
        place_on_axis(estimate, &stepping);
        allow_for_samples(context, estimate, signal, &stepping.collapse);
    }
    return HLSING_OK;
}

hlsing_status hlsing_estimator_forecast(hlsing_context *context, hlsing_estimate **estimate,
                                        const hlsing_estimator *estimator,
                                        const hlsing_sampled *sampled)
{
    HL_REQUIRE_POINTER(context, estimate);
    HL_TRY(hl_sampled_check(context, sampled));
    const hlsing_method method = estimator != NULL ? estimator->method : HLSING_METHOD_AUTO;
    hl_signal signal;
    hlsing_estimate found;
    HL_TRY(hl_signal_find(context, &signal, sampled));
    if (!signal.is_forced) {
        hl_estimate_init(&found, HLSING_METHOD_AUTO, 0);
        HL_REMARK(context, &found,
                  "u is constant within the errors of the samples, so nothing is seen to make "
                  "vorticity and no blow-up is expected");
    } else if (method == HLSING_METHOD_AUTO || method == HLSING_METHOD_TIME_STEPPING) {
        HL_TRY(step(context, &found, &signal));
    } else {
        HL_TRY(hl_forecast_by_series(context, &found, estimator, sampled, &signal));
    }
    return hl_estimate_deliver(context, estimate, &found);
}

hlsing_status hlsing_sampled_forecast(hlsing_context *context, hlsing_estimate **estimate,
                                      const hlsing_sampled *sampled)
{
    return hlsing_estimator_forecast(context, estimate, NULL, sampled);
}
