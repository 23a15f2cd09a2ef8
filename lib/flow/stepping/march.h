/* One run of the flow, from the initial data into the core of its first blow-up. */
#ifndef HL_FLOW_STEPPING_MARCH_H
#define HL_FLOW_STEPPING_MARCH_H

#include "base/context.h"
#include "flow/stepping/core.h"
#include "flow/stepping/start.h"

typedef struct {
    double resolution; /* as for hl_flow_refine() */
    double tolerance;  /* of a step */
} hl_fineness;

/* Of two mirror images, the one with the lesser label is described. Reports progress. */
hlsing_status hl_march(hlsing_context *context, hl_collapse *collapse, const hl_start *start,
                       hl_fineness fineness);

#endif
