/* The points on which the members of an ensemble agree. */
#ifndef HL_ANALYSIS_APPROXIMANT_CLUSTER_H
#define HL_ANALYSIS_APPROXIMANT_CLUSTER_H

#include "analysis/approximant/ensemble.h"

enum {
    HL_MAX_CLUSTERS = 16
};

/* Singularities in the ensemble's own variable, in no order. A real one has the angle 0 or pi. */
typedef struct {
    hl_singularity items[HL_MAX_CLUSTERS];
    int count;
} hl_clusters;

/* Reports progress. */
hlsing_status hl_clusters_find(hlsing_context *context, hl_clusters *clusters,
                               const hl_ensemble *ensemble);

/* The relative distance from a singularity within which most members have a zero. */
double hl_ensemble_miss(const hl_ensemble *ensemble, const hl_singularity *singularity);

#endif
