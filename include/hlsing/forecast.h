/**
 * @file
 * From a solver's state to the time left before it blows up, and the place.
 *
 * See base.h for the rules on errors, ownership and threads.
 */
#ifndef HLSING_FORECAST_H
#define HLSING_FORECAST_H

#include <hlsing/estimate.h>
#include <hlsing/sampled.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Forecasts the first blow-up of the state last given to hlsing_sampled_compute(). It follows the
 * particles at the minima of u, with the orders that can be trusted there. Unlike computing the
 * series, it allocates. Reports progress.
 *
 * With HLSING_VERDICT_BLOWUP the estimate has the time left, the location, the label (where that
 * particle is now) and the four exponents of a blow-up. Of places that symmetry makes alike, it
 * names the one with the least label from 0. If the series does not decide or nothing blows up, the
 * status is HLSING_OK and the verdict is inconclusive.
 * @param[out] estimate the new handle
 * @param[in] sampled the workspace
 */
HLSING_API hlsing_status hlsing_sampled_forecast(hlsing_context *context,
                                                 hlsing_estimate **estimate,
                                                 const hlsing_sampled *sampled);

#ifdef __cplusplus
}
#endif

#endif
