/* Where a zero of the Jacobian crosses the real axis of positions, at a given phase of time. The
 * Eulerian fields are singular there. */
#ifndef HL_ROOTS_CROSSING_H
#define HL_ROOTS_CROSSING_H

#include "roots/probe.h"

typedef struct {
    hl_point point;
    double position;
    hl_summation summation;
    double error;     /* of the modulus, relative; it means little unless `has_settled` */
    double noise;     /* the part of it that is not from truncation */
    bool has_settled; /* the zero belongs to the whole series */
} hl_crossing;

/* Solves with the probe's summation, within `reach` of the label and a factor exp(span) of the
 * modulus. On failure the crossing is as it was. */
bool hl_crossing_solve(hl_probe *probe, hl_crossing *crossing, double reach, double span);

/* Infinite unless it has settled. */
static inline double hl_crossing_error(const hl_crossing *crossing)
{
    return crossing->has_settled ? crossing->error : HUGE_VAL;
}

#endif
