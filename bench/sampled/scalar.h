/* The sampled engine's recursion as plain scalar loops on one thread, to measure it against. */
#ifndef BENCH_SAMPLED_SCALAR_H
#define BENCH_SAMPLED_SCALAR_H

#include <hlsing/base.h>

typedef struct scalar_engine scalar_engine;

/* For period 2 pi and an even number of points. NULL if memory runs out. */
scalar_engine *scalar_create(hlsing_context *context, int points, int order);
void scalar_destroy(scalar_engine *engine);

void scalar_compute(scalar_engine *engine, const double *u, const double *w);

double scalar_jacobian(const scalar_engine *engine, int point, int power);

#endif
