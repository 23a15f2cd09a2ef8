/* The state that time stepping starts from, as Fourier modes in doubles. */
#ifndef HL_FLOW_STEPPING_START_H
#define HL_FLOW_STEPPING_START_H

#include "base/complex_compat.h"
#include "flow/stepping/flow.h"

enum {
    HL_MOST_START_MODE = HL_MOST_POINTS / 4
};

/* A field is the real part of the sum of modes[k] exp(2 pi i k cells z / period) from k = 1. Time
 * is counted in a unit of 2^-pace, in which the larger of |w| and sqrt |du/dz| is about 1. */
typedef struct {
    double period;
    int cells;   /* how often the state repeats in a period */
    double axis; /* in periods, of a mirror symmetry of the state; NaN if it has none */
    long pace;
    int degree; /* the highest k; beyond HL_MOST_START_MODE, the result is inconclusive */
    /* Unless this is 0, the modes count from k = 0 and are in the s for which particles are even:
     * dz/ds is proportional to |1 + crowding exp(is)|^-2, and s = 0 at z = 0. */
    double complex crowding;
    double complex slope[HL_MOST_START_MODE + 1]; /* of du/dz, which must not vanish */
    double complex vorticity[HL_MOST_START_MODE + 1];
} hl_start;

/* Lays out the particles in a zeroed flow. False if the state needs too many. */
bool hl_flow_start(hl_flow *flow, const hl_start *start, double resolution);

#endif
