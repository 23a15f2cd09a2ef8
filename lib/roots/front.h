/* The front: the curve of labels that the map sends to the real axis, followed outward along a ray
 * of time. The Eulerian fields become singular just when it meets a zero of the Jacobian, so zeros
 * on other sheets and most spurious ones never come into play. */
#ifndef HL_ROOTS_FRONT_H
#define HL_ROOTS_FRONT_H

#include "roots/summation.h"

typedef struct {
    double position;
    double complex label;
    double complex jacobian;
    double complex velocity; /* of the label, in the logarithm of time */
    double scale;            /* J changes by its own size over this distance... */
    double life;             /* ...or over this interval of the logarithm of time */
} hl_node;

/* The map at one time, as two polynomials in exp(i label) and its reciprocal. */
typedef struct {
    double complex value[2];
    double complex rate[2];
} hl_front_mode;

typedef struct {
    const hlsing_roots *map;
    hl_summation summation;
    double phase;
    double modulus;
    double life; /* the least of the nodes' */
    int count;
    hl_node *nodes; /* in order of position, over one period */

    hl_node *trial;
    double *weights;
    hl_front_mode *modes;
    int mode_count;
} hl_front;

/* The most nodes that a front can have. */
int hl_front_capacity(const hlsing_roots *map);

/* The caller clears the front even on failure. */
hlsing_status hl_front_init(hlsing_context *context, hl_front *front, const hlsing_roots *map);
void hl_front_clear(hl_front *front);

/* Goes back to a time at which the front is nearly the real axis. */
bool hl_front_start(hl_front *front, hl_summation summation, double phase);

/* Takes one step, which is short near a singularity. False if it can go no farther. */
bool hl_front_advance(hl_front *front);

#endif
