/* Singularities and sums of a power series from ensembles of approximants. */
#ifndef HL_ANALYSIS_APPROXIMANT_APPROXIMANT_H
#define HL_ANALYSIS_APPROXIMANT_APPROXIMANT_H

#include "analysis/estimate.h"
#include "base/sequence.h"

enum {
    /* Approximants read at most this many of the last terms: the time grows as its fourth power. */
    HL_USUAL_WIDTH = 400
};

/* Overwrites the estimate. The method is HLSING_METHOD_PADE or HLSING_METHOD_DIFFERENTIAL. Settled
 * singularities are listed even if the verdict is inconclusive, and a real one has an angle of
 * exactly 0 or pi. Reports progress. */
hlsing_status hl_approximant_estimate(hlsing_context *context, hlsing_estimate *estimate,
                                      hlsing_method method, const hlsing_sequence *sequence);

#endif
