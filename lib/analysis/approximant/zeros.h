/* All zeros of a polynomial, to double precision, by Aberth's iteration. */
#ifndef HL_ANALYSIS_APPROXIMANT_ZEROS_H
#define HL_ANALYSIS_APPROXIMANT_ZEROS_H

#include "base/complex_compat.h"
#include "base/flint_compat.h"

enum {
    HL_MAX_ZEROS = 512
};

/* Both give the number of zeros, which leaves out those at infinity. The length is at most
 * HL_MAX_ZEROS + 1. */

int hl_zeros_of_doubles(double complex zeros[], const double complex coefficients[], int length);

/* For real coefficients that cancel too much for doubles. Only the values are found at
 * `precision`, which makes this far faster than acb_poly_find_roots(). */
int hl_zeros_of_midpoints(double complex zeros[], arb_srcptr coefficients, int length,
                          slong precision);

#endif
