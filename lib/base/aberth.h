/* Aberth's iteration for all zeros of a polynomial, to double precision. */
#ifndef HL_BASE_ABERTH_H
#define HL_BASE_ABERTH_H

#include <stdbool.h>

#include "base/complex_compat.h"

/* Gives p/p' at a point, or 0 if the point cannot be told from a zero. */
typedef double complex (*hl_newton_step)(const void *polynomial, double complex point);

/* Spreads starting points on the circles of the Newton polygon, given the binary logarithms of the
 * coefficients' sizes. Gives the number of zeros, which leaves out those at infinity. */
int hl_aberth_start(double complex zeros[], const double log_sizes[], int length);

/* Improves each zero that has not settled, and gives how many are still moving. */
int hl_aberth_sweep(double complex zeros[], bool settled[], int count, hl_newton_step step,
                    const void *polynomial);

#endif
