/* One zero of the Jacobian at a fixed time. Of a double zero only the centre is sought, where
 * J' = 0: that is a simple root, which moves smoothly however the halves of the pair turn. So the
 * zero of multiplicity m is a root of the m-th derivative of the map. */
#ifndef HL_ROOTS_ZERO_H
#define HL_ROOTS_ZERO_H

#include "roots/probe.h"

/* Errors come from comparing the orders from this share of the highest upward. */
#define HL_RECENT 0.75

/* How far from a guess a zero is sought: a radian of the longest wave. */
#define HL_FARTHEST_ZERO 1.0

/* The noise of a sum is an estimate. Within this many times it, a value is as good as zero. */
#define HL_NOISE_MARGIN 4

/* The rest of a series that converges algebraically can exceed its recent changes. */
#define HL_TAIL_FACTOR 2

/* Newton's method, which must stay within `reach` of the start. On success the probe holds the
 * zero; on failure the point is as it was. */
bool hl_zero_refine(hl_probe *probe, hl_point *point, int multiplicity, double reach);

/* With the probe where J' = 0: whether truncation could account for all that is left of J. */
bool hl_zero_is_double(hl_probe *probe);

/* With the probe at a zero: how far off that of the whole series is, or infinity if there may be
 * none. */
double hl_zero_error(hl_probe *probe, int multiplicity);

/* Moves to the zero near the point and gives its multiplicity, or 0 if there is none. */
int hl_zero_identify(hl_probe *probe, hl_point *point);

#endif
