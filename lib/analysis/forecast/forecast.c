/* The blow-up of a flow or of a sampled state. */
#include <hlsing/forecast.h>

#include <math.h>

#include "analysis/blowup/singularities.h"
#include "analysis/blowup/stepping.h"
#include "analysis/blowup/verdict.h"
#include "flow/flow.h"
#include "flow/sampled/sampled.h"

hlsing_status hlsing_flow_forecast(hlsing_context *context, hlsing_estimate **estimate,
                                   const hlsing_flow *flow)
{
    HL_REQUIRE_POINTER(context, estimate);
    HL_REQUIRE_POINTER(context, flow);
    hlsing_estimate found;
    hl_job_begin(context, "forecast");
    HL_TRY(hl_job_end(context,
                      hl_estimate_by_stepping(context, &found, &flow->start, flow->now.digits)));
    return hl_estimate_deliver(context, estimate, &found);
}

static hlsing_status read_series(hlsing_context *context, hlsing_estimate *estimate,
                                 const hlsing_estimator *estimator, const hlsing_sampled *sampled,
                                 hl_measurement label)
{
    hl_particle particle = {.label = label, .variable = HLSING_VARIABLE_T};
    hlsing_status status = hl_sampled_follow(context, &particle.reciprocal, &particle.jacobian,
                                             sampled, 2 * HL_PI * (label.value / sampled->period));
    hl_job_allot(context, 1);
    if (status == HLSING_OK)
        status = hl_particle_examine(context, &particle, estimator);
    if (status == HLSING_OK)
        status = hl_blowup_conclude(context, estimate, &particle, 1, sampled->period);
    hl_particle_release(&particle);
    return status;
}

static bool is_on_axis(const hl_start *start, const hlsing_estimate *stepped)
{
    return start->particles.is_mirrored && stepped->verdict == HLSING_VERDICT_BLOWUP &&
           stepped->place_count == 1;
}

/* Time stepping finds the particle, and vouches for what its series says. */
static hlsing_status use_series(hlsing_context *context, hlsing_estimate *estimate,
                                const hlsing_estimator *estimator, const hlsing_sampled *sampled,
                                const hl_start *start)
{
    const hlsing_estimate stepped = *estimate;
    if (!is_on_axis(start, &stepped)) {
        hl_estimate_init(estimate, hl_estimator_method(estimator), 0);
        HL_REMARK(context, estimate,
                  "no blow-up was found about which the state is mirror-symmetric, and a series "
                  "misjudges any other; try time stepping");
        return HLSING_OK;
    }
    HL_TRY(read_series(context, estimate, estimator, sampled,
                       stepped.quantities[HLSING_QUANTITY_LABEL]));
    hl_settle_singularities(estimate);
    /* That error holds what the samples' own may do. */
    estimate->quantities[HLSING_QUANTITY_TIME].error +=
        stepped.quantities[HLSING_QUANTITY_TIME].error;
    if (hl_confirm_series(context, estimate, &stepped) && estimate->remark[0] == '\0')
        HL_REMARK(context, estimate, "%s", stepped.remark);
    return HLSING_OK;
}

static hlsing_status run(hlsing_context *context, hlsing_estimate *estimate, hl_start *start,
                         const hlsing_estimator *estimator, const hlsing_sampled *sampled)
{
    const hlsing_method method = hl_estimator_method(estimator);
    HL_TRY(hl_start_from_sampled(context, start, sampled));
    HL_TRY(hl_estimate_by_stepping(context, estimate, start, hl_estimator_digits(estimator)));
    if (!start->is_forced || method == HLSING_METHOD_AUTO || method == HLSING_METHOD_TIME_STEPPING)
        return HLSING_OK;
    return use_series(context, estimate, estimator, sampled, start);
}

hlsing_status hlsing_estimator_forecast(hlsing_context *context, hlsing_estimate **estimate,
                                        const hlsing_estimator *estimator,
                                        const hlsing_sampled *sampled)
{
    HL_REQUIRE_POINTER(context, estimate);
    hlsing_estimate found;
    hl_start start = {0};
    hl_job_begin(context, "forecast");
    const hlsing_status status =
        hl_job_end(context, run(context, &found, &start, estimator, sampled));
    hl_start_clear(&start);
    HL_TRY(status);
    return hl_estimate_deliver(context, estimate, &found);
}

hlsing_status hlsing_sampled_forecast(hlsing_context *context, hlsing_estimate **estimate,
                                      const hlsing_sampled *sampled)
{
    return hlsing_estimator_forecast(context, estimate, NULL, sampled);
}
