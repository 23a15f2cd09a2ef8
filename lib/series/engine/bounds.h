/* How the norm, the error and the denominator of a term follow from those of its operands.
 *
 * With |f| the sum of the sizes of the coefficients and e(f) the largest error of a slot,
 * |fg| <= |f| |g| and e(fg) <= e(f) |g| + |f| e(g). A product of integer slots has half-integer
 * slots. */
#ifndef HL_SERIES_ENGINE_BOUNDS_H
#define HL_SERIES_ENGINE_BOUNDS_H

#include "series/engine/ring.h"

/* Resets a term to zero with room for a denominator. */
hlsing_status hl_bounds_start(const hl_ring *ring, hl_term *term);

void hl_bounds_add_product(const hl_ring *ring, hl_term *sum, const hl_term *a, const hl_term *b);
void hl_bounds_add_summand(const hl_ring *ring, hl_term *sum, const hl_summand *part, int divisor);

/* Makes the envelope's bounds hold for this term too. */
void hl_bounds_widen(const hl_ring *ring, hl_term *envelope, const hl_term *term);

#endif
