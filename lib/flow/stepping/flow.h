/* The Hou-Luo model in doubles, on particles that fill one period of 2 pi:
 *
 *     (log J)_t = H[w],    w_t = u0' / J.
 *
 * The labels a(s) of the particles s = 0, 1, ... crowd where J collapses. Only logarithms of
 * spacings are kept, never positions, so a core of any smallness keeps its digits. */
#ifndef HL_FLOW_STEPPING_FLOW_H
#define HL_FLOW_STEPPING_FLOW_H

#include <stdbool.h>

#include "flow/stepping/stencil.h"

enum {
    HL_STATE_SIZE = 2 * HL_MOST_POINTS + 1,
    HL_EXTRAPOLATIONS = 5 /* a step is of twice this order */
};

/* Too large for the stack. */
typedef struct {
    int count;                        /* even */
    double log_width[HL_MOST_POINTS]; /* of da/ds; particle 0 has the label 0 */
    double slope[HL_MOST_POINTS];     /* u0' */
    double state[HL_STATE_SIZE];      /* log J for each particle, then w, then the mean of z - a */

    /* Set by hl_flow_prepare(). */
    double labels[HL_MOST_POINTS];
    double gaps[HL_MOST_POINTS]; /* in z, from each particle to the next */
    double rates[HL_STATE_SIZE]; /* of the state, so they start with H[w] */

    double scratch[5][HL_MOST_POINTS];
    double stages[HL_EXTRAPOLATIONS + 2][HL_STATE_SIZE];
} hl_flow;

/* Call after the state or the labels have changed. */
void hl_flow_prepare(hl_flow *flow);

/* Advances a prepared flow, and leaves it unprepared. Gives a bound on the step's error in log J.
 */
double hl_flow_step(hl_flow *flow, double duration);

/* The Eulerian position of one particle of a prepared flow. */
double hl_flow_position(const hl_flow *flow, int particle);

/* Adds particles where fewer than `resolution` lie within the distance of the nearest complex
 * singularity, and leaves the flow unprepared. False if there is no room for them. */
bool hl_flow_refine(hl_flow *flow, double resolution);

#endif
