/* The minima of a sampled u, on which a blow-up may sit. */
#ifndef HL_ANALYSIS_FORECAST_MINIMA_H
#define HL_ANALYSIS_FORECAST_MINIMA_H

#include "analysis/estimate.h"
#include "series/sampled/sampled.h"

enum {
    HL_MAX_MINIMA = 256
};

typedef struct {
    hl_measurement angle; /* from 0 to 2 pi */
    bool is_flat;         /* the curvature cannot be told from zero */
} hl_minimum;

typedef struct {
    hl_minimum items[HL_MAX_MINIMA]; /* in rising order */
    int count;                       /* of all minima, even if there is no room for them */
} hl_minima;

/* Ripples within the error of u_z do not count. */
hlsing_status hl_minima_find(hlsing_context *context, hl_minima *minima,
                             const hlsing_sampled *sampled);

#endif
