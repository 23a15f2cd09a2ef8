/* The first blow-up by time stepping. It assumes nothing about where that sits, and resolves
 * times far closer to it than a series about t = 0 can. */
#ifndef HL_ANALYSIS_BLOWUP_STEPPING_H
#define HL_ANALYSIS_BLOWUP_STEPPING_H

#include "analysis/estimate.h"
#include "flow/stepping/march.h"

typedef struct {
    hl_start start;       /* set by the caller */
    hl_collapse collapse; /* the best so far, at the image with the least label */
} hl_stepping;

/* A quick run, whose time is good to HL_SCOUT_ERROR. Reports progress. */
hlsing_status hl_stepping_scout(hlsing_context *context, hl_stepping *stepping);

#define HL_SCOUT_ERROR 1e-4 /* relative */

/* Whether the core holds this label, given in turns. */
bool hl_stepping_is_at(const hl_stepping *stepping, double turns);

/* After the scout: finer runs, until two agree. Overwrites the estimate. Reports progress. */
hlsing_status hl_stepping_finish(hlsing_context *context, hlsing_estimate *estimate,
                                 hl_stepping *stepping);

#endif
