/* Lagrangian fields along one trajectory. */
#ifndef HL_SERIES_TRAJECTORY_H
#define HL_SERIES_TRAJECTORY_H

#include "base/sequence.h"
#include "series/series.h"

/* A label that is known to any precision. */
typedef struct {
    /* Sets the label as a fraction of the period. Give a rational whenever it is one: at a label
     * that symmetry holds still, the work is far less. It must always describe the same point. */
    hlsing_status (*get_turns)(const void *data, hl_number *turns, slong precision);
    const void *data;
    bool is_generic; /* a field that seems to vanish here only needs more precision */
} hl_label;

/* One sequence that is wanted. */
typedef struct {
    hlsing_field field;
    int derivative;
    hlsing_sequence *sequence; /* NULL on entry; the caller's on success */
} hl_trace;

/* Computes all the traces in one run, in the problem's variable and units, to `digits` (or
 * HLSING_EXACT) in place of the problem's own. Psi and the Jacobian cost one product a step each,
 * on top of the two of the Eulerian series. */
hlsing_status hl_trajectory_trace(hlsing_context *context, hl_trace traces[], int count,
                                  const hlsing_problem *problem, const hl_label *label, int order,
                                  int digits);

#endif
