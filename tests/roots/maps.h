/* What the tests of the root module share. */
#ifndef TESTS_ROOTS_MAPS_H
#define TESTS_ROOTS_MAPS_H

#include <math.h>

#include "base/complex_compat.h"
#include "support/support.h"

#define PAPER "sin(z)^2"
#define ASYMMETRIC_U0 "cos z/2 + sin 2z/3"
#define ASYMMETRIC_W0 "1/7 + sin z/4 - cos 2z/5"

typedef struct {
    double radius;
    double error;
    double position;
    double complex label;
    int converged;
} singularity;

typedef struct {
    int count;
    double *real;
    double *imaginary;
    double *radii;
    int *multiplicities;
} zero_list;

hlsing_series *series_of(const char *u0, const char *w0, int digits, hlsing_frame frame, int order);
hlsing_roots *roots_of(const hlsing_series *series, int order);
hlsing_roots *paper_roots(int order);

/* a + t displacement(a) */
hlsing_roots *complete_map(const hlsing_fourier *displacement, double period);

singularity nearest_at(const hlsing_roots *roots, double phase);

zero_list zeros_at(const hlsing_roots *roots, double modulus, double phase);
void zero_list_clear(zero_list *zeros);

#endif
