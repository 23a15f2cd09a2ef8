#include "analysis/forecast/axis.h"

#include <math.h>

#include "analysis/blowup/verdict.h"

double hl_axis_in_core(const hl_stepping *stepping)
{
    const hl_start *start = &stepping->start;
    for (int i = 0; i < 2; i++) {
        const double cells = start->axis * start->cells + i / 2.0;
        const double turns = (cells - floor(cells)) / start->cells;
        if (hl_stepping_is_at(stepping, turns))
            return turns;
    }
    return (double)NAN;
}

static hlsing_status read_series(hlsing_context *context, hlsing_estimate *estimate,
                                 const hlsing_estimator *estimator, const hlsing_sampled *sampled,
                                 double turns)
{
    hl_particle particle = {.label = {turns * sampled->period, 0}, .variable = HLSING_VARIABLE_T};
    hlsing_status status = hl_sampled_follow(context, &particle.reciprocal, &particle.jacobian,
                                             sampled, 2 * HL_PI * turns);
    if (status == HLSING_OK)
        status = hl_particle_examine(context, &particle, estimator);
    if (status == HLSING_OK)
        status = hl_blowup_conclude(context, estimate, &particle, 1, sampled->period);
    hl_particle_release(&particle);
    return status;
}

static bool agree(hl_measurement summed, hl_measurement scouted)
{
    return fabs(summed.value - scouted.value) <= summed.error + HL_SCOUT_ERROR * scouted.value;
}

hlsing_status hl_axis_forecast(hlsing_context *context, hlsing_estimate *estimate,
                               const hlsing_estimator *estimator, const hlsing_sampled *sampled,
                               const hl_stepping *stepping)
{
    const hl_collapse *scouted = &stepping->collapse;
    const double turns = hl_axis_in_core(stepping);
    if (isnan(turns)) {
        hl_estimate_init(estimate, estimator->method, 0);
        HL_REMARK(context, estimate,
                  "no blow-up was found about which the state is mirror-symmetric, and a series "
                  "misjudges any other; try time stepping");
        return HLSING_OK;
    }
    HL_TRY(read_series(context, estimate, estimator, sampled, turns));
    const hl_measurement *found = estimate->quantities;
    if (estimate->verdict == HLSING_VERDICT_BLOWUP &&
        !(agree(found[HLSING_QUANTITY_TIME], scouted->time) &&
          agree(found[HLSING_QUANTITY_SCALING_EXPONENT], scouted->scaling_exponent))) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(context, estimate,
                  "the series disagrees with time stepping; try a higher order or another method");
    }
    return HLSING_OK;
}
