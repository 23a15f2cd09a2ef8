/* One run of the flow, from the initial data into the core of its first blow-up. */
#ifndef HL_ANALYSIS_STEPPING_MARCH_H
#define HL_ANALYSIS_STEPPING_MARCH_H

#include "analysis/stepping/core.h"
#include "series/problem.h"

typedef struct {
    double resolution; /* as for hl_flow_refine() */
    double tolerance;  /* of a step */
} hl_fineness;

/* u0 must not be constant. If the data have a mirror axis, given in turns, the image with the
 * lesser label is described; otherwise pass NaN. Reports progress. */
hlsing_status hl_march(hlsing_context *context, hl_collapse *collapse,
                       const hlsing_problem *problem, double axis, hl_fineness fineness);

#endif
