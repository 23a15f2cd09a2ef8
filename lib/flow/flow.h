/* The flow handle. */
#ifndef HL_FLOW_FLOW_H
#define HL_FLOW_FLOW_H

#include "flow/collapse.h"
#include "flow/track.h"
#include "flow/view.h"

/* Both runs at one time. Times are in the start's unit. Starts as all bytes zero. */
typedef struct {
    int digits;
    hl_track tracks[HL_RUNS];
    hl_view views[HL_RUNS];
    bool has_looked_ahead;
    hl_collapse collapse; /* once it has */
    hl_measurement time;
    hl_measurement remaining;
    double least_error; /* relative, of any field or measure */
    double least_shift; /* of the core's angle */
} hl_solution;

struct hlsing_flow {
    hl_start start;
    hl_solution now;
};

/* The position of the core, in the caller's units. */
hl_measurement hl_flow_core(const hlsing_flow *flow);

#endif
