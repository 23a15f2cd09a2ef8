/* The Hilbert transform at moving particles, order by order in time:
 *
 *     H[w](Z(a)) = (1 / 2 pi) PV integral of w(b) J(b) cot((Z(a) - Z(b)) / 2) db
 *
 * Even particles sum over the odd ones and the reverse, which is spectrally accurate. Each such
 * pair keeps the series of its cotangent C and of S = 1 + C^2, and C_t = -S (V(a) - V(b)) / 2. */
#ifndef HL_FLOW_SAMPLED_PAIRS_H
#define HL_FLOW_SAMPLED_PAIRS_H

#include "base/context.h"

enum {
    HL_LANES = 8, /* of the widest vector; narrower ones make several passes and round alike */
    HL_PARTICLE_MULTIPLE = 2 * HL_LANES
};

/* One order of HL_LANES particles of one parity. */
typedef struct {
    double velocity[HL_LANES];
    double density[HL_LANES]; /* w J */
} hl_particle_term;

/* One order of the pairs of one even particle with HL_LANES odd ones. */
typedef struct {
    double cotangent[HL_LANES];
    double cosecant_squared[HL_LANES];
} hl_pair_term;

/* Starts as all bytes zero. */
typedef struct {
    int half;  /* particles of each parity */
    int tiles; /* half / HL_LANES */
    int length;
    int order;                      /* the one being computed */
    hl_particle_term *particles[2]; /* [parity][tile][order] */
    hl_pair_term *terms;            /* [even particle][odd tile][order] */
    double *even_sums;              /* [even particle] */
    double *odd_sums;               /* [even tile][odd particle], so that no tasks share a sum */
} hl_pairs;

double hl_pairs_bytes(int particles, int length);

/* For orders 0 to length - 1. The plan must be cleared after a failure too. */
hlsing_status hl_pairs_plan(hlsing_context *context, hl_pairs *pairs, int particles, int length);
void hl_pairs_clear(hl_pairs *pairs);

/* Gives order n of H[w] from order n of w J and order n - 1 of the velocity, which is not read
 * when n is 0. The orders must come in turn. */
hlsing_status hl_pairs_advance(hlsing_context *context, hl_pairs *pairs, double *transform,
                               const double *density, const double *velocity, int n);

#endif
