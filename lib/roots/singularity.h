/* A zero of the Jacobian whose position is real, at a given phase of time. */
#ifndef HL_ROOTS_SINGULARITY_H
#define HL_ROOTS_SINGULARITY_H

#include "roots/probe.h"

typedef struct {
    hl_point point;
    double position;
    hl_summation summation;
    double error;     /* of the modulus, relative; it means little unless `has_settled` */
    double noise;     /* the part of it that is not from truncation */
    bool has_settled; /* the zero belongs to the whole series */
} hl_singularity;

/* Solves with the probe's summation, within `reach` of the label and a factor exp(span) of the
 * modulus. On failure the singularity is as it was. */
bool hl_singularity_solve(hl_probe *probe, hl_singularity *singularity, double reach, double span);

/* Infinite unless it has settled. */
static inline double hl_singularity_error(const hl_singularity *singularity)
{
    return singularity->has_settled ? singularity->error : HUGE_VAL;
}

#endif
