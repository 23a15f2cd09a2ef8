/* The Eulerian recursion, on which the Lagrangian ones build. With p the time power,
 *
 *   p (n + 1) u[n+1] = -sum v[l] u'[n-l]
 *   in t:    (n + 1) w[n+1] = u'[n]   - sum v[l] w'[n-l]
 *   in tau: (2n + 3) w[n+1] = u'[n+1] - sum v[l] w'[n-l],   w[0] = u'[0]
 */
#ifndef HL_SERIES_MODEL_EULERIAN_H
#define HL_SERIES_MODEL_EULERIAN_H

#include "series/model/model.h"

/* Sets `next` to order + 1 of a field that the velocity carries, given its gradient so far. */
hlsing_status hl_transport_step(hl_ring *ring, hl_term *next, const hl_model *model,
                                hl_chain *velocity, hl_chain *gradient, int order, hl_band band);

/* Fills the chain from order 0 to `order`, with progress up to `share`. */
hlsing_status hl_solve_velocity(hl_ring *ring, hl_chain *velocity, const hl_model *model, int order,
                                double share);

hl_program hl_eulerian_program(const hl_model *model, int order);

/* Fills the terms of u (optional) and w, both of the same length, that `known` (optional) lacks.
 * The terms at t = 0 are left to the caller. */
hlsing_status hl_compute_eulerian(const hl_model *model, hl_taylor *u, hl_taylor *w,
                                  const hlsing_series *known);

#endif
