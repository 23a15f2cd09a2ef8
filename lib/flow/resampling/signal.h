/* What stands above the errors of a sampled state, and the symmetries that it has within them. */
#ifndef HL_FLOW_RESAMPLING_SIGNAL_H
#define HL_FLOW_RESAMPLING_SIGNAL_H

#include "flow/sampled/sampled.h"
#include "flow/stepping/start.h"

typedef struct {
    hl_start start;   /* exactly symmetric where the samples nearly are */
    double error;     /* of du/dz and w together, in the start's unit of time */
    double asymmetry; /* the part of that error which came from imposing the symmetries */
    int degree;       /* the highest mode of the samples that is kept */
    bool is_forced;   /* du/dz stands above the error */
} hl_signal;

hlsing_status hl_signal_find(hlsing_context *context, hl_signal *signal,
                             const hlsing_sampled *sampled);

/* The size of du/dz on and about one particle, in the unit of the error. */
double hl_signal_forcing(const hl_signal *signal, const hlsing_sampled *sampled, double label);

#endif
