/* The Domb-Sykes and Mercer-Roberts estimators. */
#ifndef HL_ANALYSIS_RATIO_RATIO_H
#define HL_ANALYSIS_RATIO_RATIO_H

#include "analysis/estimate.h"
#include "analysis/estimator.h"
#include "base/sequence.h"

/* Overwrites the estimate; if it is conclusive, its singularity is also listed. The estimator's
 * method must be one of the two. A window past the sequence gives HLSING_ERROR_ARGUMENT. */
hlsing_status hl_ratio_estimate(hlsing_context *context, hlsing_estimate *estimate,
                                const hlsing_estimator *estimator, const hlsing_sequence *sequence);

#endif
