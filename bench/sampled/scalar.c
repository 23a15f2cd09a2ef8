/* A fair baseline: it has the library's arithmetic, compiler flags and FFT, visits each pair once,
 * keeps every series contiguous and allocates beforehand. It lacks only vectors and threads. */
#include "scalar.h"

#include <math.h>
#include <stdlib.h>

#include "fourier/fft.h"

enum {
    MAX_TERMS = 202
};

typedef struct {
    double forcing;
    double w[MAX_TERMS];
    double jacobian[MAX_TERMS];
    double reciprocal[MAX_TERMS];
    double density[MAX_TERMS];
    double stretching[MAX_TERMS];
    double velocity[MAX_TERMS];
} particle;

struct scalar_engine {
    int points;
    int order;
    hl_fft fft;
    particle *particles;
    double *pairs; /* for each: the series of C = cot, then that of 1 + C^2 */
    double *values;
    hl_complex *modes;
};

static void start_pairs(scalar_engine *engine)
{
    const int length = engine->order + 1;
    double *pair = engine->pairs;
    for (int i = 0; i < engine->points; i += 2)
        for (int j = 1; j < engine->points; j += 2, pair += 2 * length) {
            pair[0] = 1 / tan(HL_PI * (i - j) / engine->points);
            pair[length] = 1 + pair[0] * pair[0];
        }
}

scalar_engine *scalar_create(hlsing_context *context, int points, int order)
{
    scalar_engine *engine = calloc(1, sizeof *engine);
    if (engine == NULL)
        return NULL;
    engine->points = points;
    engine->order = order;
    engine->particles = calloc(points, sizeof(particle));
    engine->pairs = calloc((size_t)points * points / 2 * (order + 1), sizeof(double));
    engine->values = calloc(points, sizeof(double));
    engine->modes = calloc(points, sizeof(hl_complex));
    if (engine->particles == NULL || engine->pairs == NULL || engine->values == NULL ||
        engine->modes == NULL || order + 2 > MAX_TERMS ||
        hl_fft_plan(context, &engine->fft, points) != HLSING_OK) {
        scalar_destroy(engine);
        return NULL;
    }
    start_pairs(engine);
    return engine;
}

void scalar_destroy(scalar_engine *engine)
{
    hl_fft_clear(&engine->fft);
    free(engine->particles);
    free(engine->pairs);
    free(engine->values);
    free(engine->modes);
    free(engine);
}

/* The sum of left_m right_(n - m) for m from `first` to n. */
static double convolution(const double *left, const double *right, int first, int n)
{
    double sum = 0;
    for (int m = first; m <= n; m++)
        sum += left[m] * right[n - m];
    return sum;
}

/* Differentiates the values (power 1) or integrates them (power -1). */
static void apply_derivative(scalar_engine *engine, int power)
{
    const hl_complex *modes = hl_fft_analyse(&engine->fft, engine->values);
    for (int k = 1; k < engine->points / 2; k++) {
        const double factor = power > 0 ? k : -1.0 / k;
        engine->modes[k] = (hl_complex){-factor * modes[k].imaginary, factor * modes[k].real};
    }
    hl_fft_synthesise(&engine->fft, engine->values, engine->modes, engine->points / 2);
}

static void advance_pair(double *cotangent, double *square, particle *even, particle *odd, int n)
{
    if (n > 1)
        square[n - 1] = convolution(cotangent, cotangent, 0, n - 1);
    if (n > 0) {
        double slope = 0;
        for (int m = 0; m < n; m++)
            slope += square[m] * (odd->velocity[n - 1 - m] - even->velocity[n - 1 - m]);
        cotangent[n] = slope / (2 * n);
    }
    double at_even = 0;
    double at_odd = 0;
    for (int m = 0; m <= n; m++) {
        at_even += cotangent[m] * odd->density[n - m];
        at_odd -= cotangent[m] * even->density[n - m];
    }
    even->stretching[n] += at_even;
    odd->stretching[n] += at_odd;
}

static void advance(scalar_engine *engine, int n)
{
    const int points = engine->points;
    const int length = engine->order + 1;
    particle *all = engine->particles;
    for (particle *p = all; p < all + points; p++) {
        p->density[n] = convolution(p->w, p->jacobian, 0, n);
        p->stretching[n] = 0;
    }
    double *pair = engine->pairs;
    for (int i = 0; i < points; i += 2)
        for (int j = 1; j < points; j += 2, pair += 2 * length)
            advance_pair(pair, pair + length, all + i, all + j, n);

    double drift = 0;
    for (int i = 0; i < points; i++) {
        particle *p = all + i;
        p->stretching[n] *= 2.0 / points;
        engine->values[i] = convolution(p->jacobian, p->stretching, 0, n);
        p->jacobian[n + 1] = engine->values[i] / (n + 1);
        p->reciprocal[n + 1] = -convolution(p->jacobian, p->reciprocal, 1, n + 1);
        p->w[n + 1] = p->forcing * p->reciprocal[n] / (n + 1);
        drift += convolution(p->jacobian, p->velocity, 1, n) / points;
    }
    apply_derivative(engine, -1);
    for (int i = 0; i < points; i++)
        all[i].velocity[n] = engine->values[i] - drift;
}

void scalar_compute(scalar_engine *engine, const double *u, const double *w)
{
    for (int i = 0; i < engine->points; i++)
        engine->values[i] = u[i];
    apply_derivative(engine, 1);
    for (int i = 0; i < engine->points; i++) {
        particle *p = engine->particles + i;
        p->forcing = engine->values[i];
        p->w[0] = w[i];
        p->jacobian[0] = p->reciprocal[0] = 1;
    }
    for (int n = 0; n <= engine->order; n++)
        advance(engine, n);
}

double scalar_jacobian(const scalar_engine *engine, int point, int power)
{
    return engine->particles[point].jacobian[power];
}
