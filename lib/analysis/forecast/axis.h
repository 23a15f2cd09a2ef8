/* A blow-up on a mirror axis stays on one particle, whose series then shows it. */
#ifndef HL_ANALYSIS_FORECAST_AXIS_H
#define HL_ANALYSIS_FORECAST_AXIS_H

#include "analysis/blowup/stepping.h"
#include "analysis/estimator.h"
#include "flow/sampled/sampled.h"

/* In periods, the axis that the core of the blow-up holds; or NaN. */
double hl_axis_in_core(const hl_stepping *stepping);

/* After the scout, which must vouch for the particle: a series cannot see a blow-up leave it at the
 * very end. Overwrites the estimate. Reports progress. */
hlsing_status hl_axis_forecast(hlsing_context *context, hlsing_estimate *estimate,
                               const hlsing_estimator *estimator, const hlsing_sampled *sampled,
                               const hl_stepping *stepping);

#endif
