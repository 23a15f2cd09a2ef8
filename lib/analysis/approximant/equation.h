/* A linear differential equation with integer coefficients that exact terms obey:
 *
 *     sum over k of R_k(y) (y d/dy)^k f = a polynomial.
 *
 * It continues the series as far as is needed, and tells where the function is no power law. */
#ifndef HL_ANALYSIS_APPROXIMANT_EQUATION_H
#define HL_ANALYSIS_APPROXIMANT_EQUATION_H

#include "analysis/approximant/cluster.h"

typedef struct {
    int order; /* -1 if the terms obey none */
    int degree;
    fmpz_poly_struct polynomials[HL_HIGHEST_ORDER + 1];
} hl_equation;

/* Finds the equation of least order among those that predict more terms than chance can. The
 * caller clears it even on failure. */
hlsing_status hl_equation_init(hlsing_context *context, hl_equation *equation,
                               const hl_terms *terms);
void hl_equation_clear(hl_equation *equation);

/* The first `length` terms in y, as balls. Those that the equation leaves open contain zero. */
hlsing_status hl_equation_continue(hlsing_context *context, hlsing_sequence **continued,
                                   const hl_equation *equation, const hl_terms *terms, int length);

/* Puts the irregular singular points, which have no exponent, in the place of what approximants in
 * y / 2^scale made of them. */
void hl_equation_mark_irregular(hl_clusters *clusters, const hl_equation *equation, slong scale);

#endif
