/* From the clusters of one ensemble, held against the growth of the terms, to a verdict. */
#ifndef HL_ANALYSIS_APPROXIMANT_FINDINGS_H
#define HL_ANALYSIS_APPROXIMANT_FINDINGS_H

#include "analysis/approximant/evidence.h"

/* Fills a fresh estimate, whose method is Pade or differential, from the last `widest` terms.
 * Reports progress. */
hlsing_status hl_findings_draw(hlsing_context *context, hlsing_estimate *estimate,
                               const hl_evidence *evidence, int widest);

#endif
