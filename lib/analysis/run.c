/* From an estimator's method to the code that carries it out. */
#include "analysis/approximant/approximant.h"
#include "analysis/ratio/ratio.h"

/* An unresolved logarithm leaves a ratio method's exponent with about this error, or more. */
static const double LOGARITHMIC_DRIFT = 0.1;

static hlsing_status apply_ratios(hlsing_context *context, hlsing_estimate *estimate,
                                  const hlsing_estimator *estimator,
                                  const hlsing_sequence *sequence)
{
    HL_TRY(hl_ratio_estimate(context, estimate, estimator, sequence));
    hl_allow_for_logarithm(&estimate->quantities[HLSING_QUANTITY_EXPONENT], LOGARITHMIC_DRIFT);
    for (int i = 0; i < estimate->singularity_count; i++)
        hl_allow_for_logarithm(&estimate->singularities[i].exponent, LOGARITHMIC_DRIFT);
    return HLSING_OK;
}

hlsing_status hl_estimator_apply(hlsing_context *context, hlsing_estimate *estimate,
                                 const hlsing_estimator *estimator, const hlsing_sequence *sequence)
{
    const hlsing_method method = estimator != NULL ? estimator->method : HLSING_METHOD_AUTO;
    HL_REQUIRE(context, method != HLSING_METHOD_TIME_STEPPING,
               "time stepping needs initial data, and cannot analyse a series");
    if (method == HLSING_METHOD_DOMB_SYKES || method == HLSING_METHOD_MERCER_ROBERTS)
        return apply_ratios(context, estimate, estimator, sequence);
    return hl_approximant_estimate(
        context, estimate, method == HLSING_METHOD_PADE ? method : HLSING_METHOD_DIFFERENTIAL,
        sequence);
}

hlsing_status hlsing_estimator_run(hlsing_context *context, hlsing_estimate **estimate,
                                   const hlsing_estimator *estimator,
                                   const hlsing_sequence *sequence)
{
    HL_REQUIRE_POINTER(context, estimate);
    HL_REQUIRE_POINTER(context, sequence);
    hlsing_estimate found;
    HL_TRY(hl_estimator_apply(context, &found, estimator, sequence));
    return hl_estimate_deliver(context, estimate, &found);
}
