/* A zero of the Jacobian whose position is real: solving for it at a given phase, and raising the
 * order to learn its error. */
#ifndef HL_ROOTS_SINGULARITY_H
#define HL_ROOTS_SINGULARITY_H

#include "roots/probe.h"

typedef struct {
    hl_point point;
    double position;
    int order;
    double error; /* of the modulus, relative */
} hl_singularity;

/* Solves at the probe's order, within `reach` of the point's label and a factor exp(span) of its
 * modulus. On failure the singularity is as it was. */
bool hl_singularity_solve(hl_probe *probe, hl_singularity *singularity, double reach, double span);

/* Takes a solved singularity toward the map's order, and sets its error. */
void hl_singularity_converge(hl_probe *probe, hl_singularity *singularity);

#endif
