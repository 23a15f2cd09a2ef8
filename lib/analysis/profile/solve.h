/* Newton's method for a profile, and the way to a start for it. */
#ifndef HL_ANALYSIS_PROFILE_SOLVE_H
#define HL_ANALYSIS_PROFILE_SOLVE_H

#include "analysis/profile/system.h"

/* Finds a profile to some five digits, on panels that suit it. */
hlsing_status hl_shape_find(hlsing_context *context, hl_shape *shape, bool is_symmetric, int index);

/* Solves again with another degree on the same panels. */
hlsing_status hl_shape_refine(hlsing_context *context, hl_shape *shape, int degree);

/* The largest change of a or b from a coarser shape, over hl_shape_leverage(). */
double hl_shape_distance(const hl_shape *shape, const hl_shape *coarser);

/* An error of c tilts the tails, so errors of a and b grow in this way with s. */
double hl_shape_leverage(double s);

#endif
