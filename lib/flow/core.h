/* What a flow's particles show at one time of its core, the place where it is most compressed. */
#ifndef HL_FLOW_CORE_H
#define HL_FLOW_CORE_H

#include "flow/particles/run.h"

/* Means under powers of u_z, which is of size (T - t)^-2 in a core of width (T - t)^c. */
typedef struct {
    double width;
    double label_width;
    double narrowing; /* the rate at which the logarithm of the width falls */
    double asymmetry; /* the mean of w over its size: 0 if it is odd, and near 1 if of one sign */

    /* These hold once the core is self-similar. */
    double remaining; /* T - t */
    double scaling_exponent;
    double label_exponent; /* of the width in the label */
} hl_core;

/* All is NaN if u_z vanishes. */
hl_core hl_core_read(const hl_particles *particles);

/* A value of s. */
typedef struct {
    int cell;
    double fraction;
} hl_spot;

/* Each of these fills the halo of the row that it reads. */

double hl_value_at(const hl_loops *loops, const hl_particles *particles, int row, hl_spot spot);

/* The peak of sign times a row, between the particles, that is reached uphill from one of them. */
hl_spot hl_climb(const hl_loops *loops, const hl_particles *particles, int row, double sign,
                 int particle);

/* The highest of all those peaks. If `near` is not NaN, it takes the one nearest to that position
 * among those that are about as high. */
hl_spot hl_find_peak(const hl_loops *loops, const hl_particles *particles, int row, double sign,
                     double near);

/* The least Jacobian, with `near` as above. At the start, where all are 1, it is the origin. */
hl_spot hl_find_focus(const hl_loops *loops, const hl_run *run, double near);

static inline bool hl_is_on_axis(const hl_particles *particles, hl_spot spot)
{
    return particles->is_mirrored && spot.fraction == 0.5 &&
           (spot.cell == -1 || spot.cell == particles->count - 1);
}

/* As hl_value_at() for a position or a label, but exact on an axis. */
double hl_coordinate_at(const hl_loops *loops, const hl_particles *particles, int row,
                        hl_spot spot);

#endif
