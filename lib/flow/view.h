/* The fields of a run over a whole cell about its core, in order of their offsets from it. */
#ifndef HL_FLOW_VIEW_H
#define HL_FLOW_VIEW_H

#include <hlsing/series.h>

#include "flow/core.h"
#include "flow/start/start.h"

/* Its first rows are the fields, by their public numbers and in the start's units. */
enum {
    HL_FIELD_COUNT = HLSING_FIELD_JACOBIAN + 1,
    HL_VIEW_OFFSET = HL_FIELD_COUNT,
    HL_VIEW_SPACING,
    HL_VIEW_ROWS
};

/* Starts as all bytes zero. */
typedef struct {
    hl_particles rows; /* with their halos */
    double position;   /* of the core, in the caller's units */
    double angle;      /* of the run's own core */
    int reflection; /* if the flow is mirrored, particles whose numbers add up to this are alike */
    bool is_image;  /* this core is the mirror image of that */
} hl_view;

/* Given a model, it takes the same core as that does, if it can. */
hlsing_status hl_view_take(hlsing_context *context, hl_view *view, const hl_run *run,
                           const hl_start *start, const hl_view *model);

/* Where an offset, of any size, lies among the particles. */
hl_spot hl_view_locate(const hl_loops *loops, const hl_view *view, double offset);

#endif
