/* The forecast from the series of the particles at the minima of u. */
#ifndef HL_ANALYSIS_FORECAST_PARTICLES_H
#define HL_ANALYSIS_FORECAST_PARTICLES_H

#include "analysis/estimator.h"
#include "analysis/forecast/signal.h"

/* Overwrites the estimate. It is conclusive only on a mirror axis. Reports progress. */
hlsing_status hl_forecast_by_series(hlsing_context *context, hlsing_estimate *estimate,
                                    const hlsing_estimator *estimator,
                                    const hlsing_sampled *sampled, const hl_signal *signal);

#endif
