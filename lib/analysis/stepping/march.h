/* One run of the flow, from the initial data into the core of its first blow-up. */
#ifndef HL_ANALYSIS_STEPPING_MARCH_H
#define HL_ANALYSIS_STEPPING_MARCH_H

#include "analysis/stepping/core.h"
#include "analysis/stepping/start.h"

typedef struct {
    double resolution; /* as for hl_flow_refine() */
    double tolerance;  /* of a step */
} hl_fineness;

/* Of two mirror images, the one with the lesser label is described. Reports progress. */
hlsing_status hl_march(hlsing_context *context, hl_collapse *collapse, const hl_start *start,
                       hl_fineness fineness);

#endif
