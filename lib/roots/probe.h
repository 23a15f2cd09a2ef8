/* The map and its derivatives at one complex label and time, order by order. */
#ifndef HL_ROOTS_PROBE_H
#define HL_ROOTS_PROBE_H

#include "roots/summation.h"

enum {
    HL_DERIVATIVES = 4 /* Z, J, J' and J'' */
};

/* A label and a time. */
typedef struct {
    double complex label;
    double modulus;
    double phase;
} hl_point;

typedef struct {
    double complex cosine;
    double complex sine;
    int exponent;
} hl_probe_wave;

/* Scratch space for one thread, and the results of its latest evaluation. Arrays of
 * HL_DERIVATIVES run over the derivatives in the label. */
typedef struct {
    const hlsing_roots *map;
    hl_summation summation; /* at first the plain sum of all orders */

    double complex value[HL_DERIVATIVES];
    double complex rate[HL_DERIVATIVES]; /* the derivative in the logarithm of time */
    double noise[HL_DERIVATIVES];        /* from rounding and the coefficients' radii */
    double complex (*terms)[HL_DERIVATIVES];
    double complex *column;
    double *weights;
    hl_probe_wave *waves;
    arb_ptr long_waves; /* by derivative, real or imaginary part, and slot */
    int long_slots;     /* how many are up to date */
    slong long_precision;
} hl_probe;

/* The caller clears the probe even on failure. */
hlsing_status hl_probe_init(hlsing_context *context, hl_probe *probe, const hlsing_roots *map);
void hl_probe_clear(hl_probe *probe);

/* Roughly the memory that a probe takes. */
double hl_probe_bytes(const hlsing_roots *map);

void hl_probe_set_summation(hl_probe *probe, hl_summation summation);

/* False if the point is so far out that the sums mean nothing. */
bool hl_probe_evaluate(hl_probe *probe, const hl_point *point);

/* hl_summation_vary() of a value; 0 for a complete map. */
double hl_probe_variation(hl_probe *probe, int derivative, double share);

#endif
