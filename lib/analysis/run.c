/* From an estimator's method to the code that carries it out. */
#include "analysis/ratio/ratio.h"

hlsing_status hlsing_estimator_run(hlsing_context *context, hlsing_estimate **estimate,
                                   const hlsing_estimator *estimator,
                                   const hlsing_sequence *sequence)
{
    HL_REQUIRE_POINTER(context, estimate);
    HL_REQUIRE_POINTER(context, sequence);
    HL_REQUIRE(context,
               estimator != NULL && (estimator->method == HLSING_METHOD_DOMB_SYKES ||
                                     estimator->method == HLSING_METHOD_MERCER_ROBERTS),
               "the method must be Domb-Sykes or Mercer-Roberts");
    hlsing_estimate found;
    HL_TRY(hl_ratio_estimate(context, &found, estimator, sequence));
    return hl_estimate_deliver(context, estimate, &found);
}
