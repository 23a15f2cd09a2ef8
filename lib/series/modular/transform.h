/* Fourier series modulo primes, between coefficients and values on a grid.
 *
 * With x = exp(iz), a series is a Laurent polynomial in x, and the grid is the roots of
 * x^(step points) = i. Their mirror images 1/x are not among them, so a series of cosines alone
 * or sines alone is known on twice as many points as are stored.
 *
 * The points come in groups, on each of which x^(step group_size) is constant. A series of low
 * degree is settled by the first few groups, so the early orders of a product skip the rest. */
#ifndef HL_SERIES_MODULAR_TRANSFORM_H
#define HL_SERIES_MODULAR_TRANSFORM_H

#include "series/modular/primes.h"
#include "series/modular/support.h"

typedef struct {
    int step; /* of every support on it */
    bool is_symmetric;
    int cosets;     /* below 16 */
    int coset_size; /* a power of 2 */
    int points;
    int group_size; /* a power of 2 that makes fewer than 16 groups */
} hl_grid;

/* The smallest grid for products whose highest mode and highest wanted mode sum to `span`. */
hl_grid hl_grid_for_span(int span, int step, bool is_symmetric);

/* True if the modes of `wanted` come out of a product of this support without aliasing. */
bool hl_grid_resolves(const hl_grid *grid, hl_support product, hl_support wanted);

/* The leading points that settle a series of this support, or else all points. */
int hl_grid_points_for(const hl_grid *grid, hl_support support);

/* Primes for the grid must be 1 modulo this. */
ulong hl_grid_root_order(const hl_grid *grid);

/* What the transforms need for one block of primes. Index 0 is forward and 1 backward. */
typedef struct {
    hl_modulus modulus;
    hl_lanes turns[4];      /* the powers of i */
    hl_lanes back_turns[4]; /* those of -i, with the scale of the backward transform */
    hl_grid grid;
    hl_lanes *mixers[2];
    hl_lanes *twiddles[2];
    hl_lanes *twists[2];     /* x and 1/x at each point */
    hl_lanes *nodes[2];      /* likewise x^(step group_size) on each group */
    hl_lanes *interpolators; /* from the leading groups, for each number of them */
    HL_ALIGNED hl_lanes storage[];
} hl_transform;

/* For free(); NULL with the message set. */
hl_transform *hl_transform_create(hlsing_context *context, const hl_grid *grid,
                                  const hl_primes *primes, int block);

/* Writes twice the series' values. The scratch holds one grid. */
void hl_transform_forward(const hl_transform *transform, hl_lanes *values, const hl_lanes *slots,
                          hl_support support, hl_lanes *scratch);

/* The inverse, from all points or those of hl_grid_points_for(). It overwrites a grid of values.
 * The scratch holds two grids. */
void hl_transform_backward(const hl_transform *transform, hl_lanes *slots, hl_support support,
                           hl_lanes *values, int points, hl_lanes *scratch);

#endif
