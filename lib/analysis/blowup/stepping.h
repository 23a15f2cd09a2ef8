/* What time stepping found, as an estimate. */
#ifndef HL_ANALYSIS_BLOWUP_STEPPING_H
#define HL_ANALYSIS_BLOWUP_STEPPING_H

#include "analysis/estimate.h"
#include "flow/collapse.h"

/* Overwrites the estimate. Digits of 0 mean the default, which is not remarked on if it is missed.
 * Reports progress. */
hlsing_status hl_estimate_by_stepping(hlsing_context *context, hlsing_estimate *estimate,
                                      const hl_start *start, int digits);

/* Gives a symmetric blow-up that a series found the places that time stepping did. It makes it
 * inconclusive, and gives false, if the two disagree. */
bool hl_confirm_series(hlsing_context *context, hlsing_estimate *summed,
                       const hlsing_estimate *stepped);

bool hl_has_digits(const hlsing_estimate *estimate, int digits);

#endif
