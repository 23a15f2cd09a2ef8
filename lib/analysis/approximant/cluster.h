/* The points on which the members of an ensemble agree. */
#ifndef HL_ANALYSIS_APPROXIMANT_CLUSTER_H
#define HL_ANALYSIS_APPROXIMANT_CLUSTER_H

#include "analysis/approximant/ensemble.h"
#include "base/complex_compat.h"

enum {
    HL_MAX_CLUSTERS = 16
};

/* Singularities in the ensemble's own variable, in no order. A real one has the angle 0 or pi. */
typedef struct {
    hl_singularity items[HL_MAX_CLUSTERS];
    int count;
    bool is_emerging; /* the members with the most terms agree on one more, which is in doubt */
} hl_clusters;

double complex hl_singularity_point(const hl_singularity *singularity);

/* Where an equation is singular but all its solutions are regular, the exponents are 1, 2, ... */
bool hl_may_be_apparent(hl_measurement exponent);

/* Reports progress. */
hlsing_status hl_clusters_find(hlsing_context *context, hl_clusters *clusters,
                               const hl_ensemble *ensemble);

/* The relative distance from a singularity within which most members have a zero. */
double hl_ensemble_miss(const hl_ensemble *ensemble, const hl_singularity *singularity);

#endif
