/* Where singularities may lie, from all the zeros of a few cheap members. */
#ifndef HL_ANALYSIS_APPROXIMANT_CANDIDATES_H
#define HL_ANALYSIS_APPROXIMANT_CANDIDATES_H

#include "analysis/approximant/cluster.h"
#include "base/complex_compat.h"

/* Points of the closed upper half-plane, the best supported first. */
typedef struct {
    double complex points[HL_MAX_CLUSTERS];
    int count;
} hl_candidates;

hlsing_status hl_candidates_find(hlsing_context *context, hl_candidates *candidates,
                                 const hl_ensemble *ensemble);

/* The share of the members that have another zero a little nearer than this singularity. */
double hl_candidates_intrusion(const hl_ensemble *ensemble, const hl_singularity *singularity);

#endif
