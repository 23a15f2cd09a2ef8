/* Proofs of where the zeros of a polynomial are, from approximations of any quality. */
#ifndef HL_ROOTS_DISCS_H
#define HL_ROOTS_DISCS_H

#include "roots/map.h"

/* Gives a radius for each of `degree` centres. The zeros of every polynomial within the balls can
 * be paired off with discs that hold them. Reports progress. */
hlsing_status hl_discs_bound(hlsing_context *context, double radii[], acb_srcptr polynomial,
                             int degree, const double complex centres[], slong precision);

/* A radius for the logarithms of a disc whose own is this share, below 1, of its centre's size. */
double hl_disc_log_radius(double share);

void hl_polynomial_evaluate(acb_t value, acb_srcptr polynomial, int length, double complex point,
                            slong precision);

#endif
