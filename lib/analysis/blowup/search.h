/* The search for a blow-up in the series of a few particles. */
#ifndef HL_ANALYSIS_BLOWUP_SEARCH_H
#define HL_ANALYSIS_BLOWUP_SEARCH_H

#include "analysis/blowup/labels.h"
#include "analysis/estimator.h"

/* Both overwrite the estimate and report progress. */

/* The estimator is optional, and the order may be 0 for automatic. */
hlsing_status hl_search_sites(hlsing_context *context, hlsing_estimate *estimate,
                              const hlsing_estimator *estimator, const hlsing_problem *problem,
                              const hl_site sites[], int count, int order);

/* Only lists the singularities that one particle feels. */
hlsing_status hl_survey_site(hlsing_context *context, hlsing_estimate *estimate,
                             const hlsing_problem *problem, const hl_site *site, int order);

#endif
