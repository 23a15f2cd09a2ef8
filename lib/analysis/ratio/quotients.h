/* The quotients of coefficients that the ratio methods extrapolate. */
#ifndef HL_ANALYSIS_RATIO_QUOTIENTS_H
#define HL_ANALYSIS_RATIO_QUOTIENTS_H

#include "base/sequence.h"

/* The terms that count are `gap` apart, and `top` is the highest of them, or -1. */
typedef struct {
    int gap;
    int top;
} hl_spacing;

/* Judged from the terms between last / 3 and last that can be told from zero. */
hl_spacing hl_find_spacing(const hlsing_sequence *sequence, int last);

/* These give false if the quotient does not exist, or the terms lack the digits for it. */

/* c_n / c_(n - lag). */
bool hl_domb_sykes_quotient(arb_t quotient, const hlsing_sequence *sequence, int n, int lag,
                            slong precision);

/* B_n and cos theta_n, from the terms n - 2 to n + 1. */
bool hl_mercer_roberts_quotients(arb_t modulus, arb_t cosine, const hlsing_sequence *sequence,
                                 int n, slong precision);

#endif
