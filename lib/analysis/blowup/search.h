/* The search for a blow-up in the series of a few particles. */
#ifndef HL_ANALYSIS_BLOWUP_SEARCH_H
#define HL_ANALYSIS_BLOWUP_SEARCH_H

#include "analysis/blowup/labels.h"
#include "analysis/estimator.h"

/* Both take an optional estimator, and an order that is 0 for automatic. They overwrite the
 * estimate and report progress. */

hlsing_status hl_search_sites(hlsing_context *context, hlsing_estimate *estimate,
                              const hlsing_estimator *estimator, const hlsing_problem *problem,
                              const hl_site sites[], int count, int order);

/* Only lists the singularities that one particle feels. The automatic order is a cheap one. */
hlsing_status hl_survey_site(hlsing_context *context, hlsing_estimate *estimate,
                             const hlsing_problem *problem, const hl_site *site, int order);

/* Whether an estimate has the digits that the automatic order promises. */
bool hl_has_six_digits(const hlsing_estimate *estimate);

#endif
