/* How many particles each part of a flow needs. */
#ifndef HL_FLOW_PARTICLES_RESOLUTION_H
#define HL_FLOW_PARTICLES_RESOLUTION_H

#include "flow/particles/particles.h"

/* Below the first, particles would multiply to resolve rounding. Above the second, the stencils
 * can make a spacing negative. */
#define HL_TIGHTEST_TOLERANCE 2e-14
#define HL_LOOSEST_TOLERANCE 1e-4

/* Errors count against the local rate: the largest of |w|, |H[w]|, sqrt |u_z| and `least_rate`. */
typedef struct {
    double everywhere;
    double fastest; /* where that rate is highest; elsewhere it is looser in proportion */
    double least_rate;
} hl_demand;

enum {
    HL_RESOLUTION_ROWS = 6
};

/* Whether every part meets the demand. It fills halos, and leaves what hl_plan_density() needs in
 * the first HL_RESOLUTION_ROWS of the scratch space. */
bool hl_is_resolved(const hl_loops *loops, const hl_particles *particles, hl_demand demand,
                    const hl_particles *scratch);

/* The number of new particles that each old one should give way to. It is smooth, takes away the
 * roughness of the old spacings, and leaves room for the flow to sharpen. */
void hl_plan_density(const hl_loops *loops, double density[], const hl_particles *particles,
                     hl_demand demand, const hl_particles *scratch);

#endif
