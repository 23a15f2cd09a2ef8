/* A late state is sharp in one place, and few particles resolve it if they crowd there. */
#ifndef HL_FLOW_RESAMPLING_CROWDING_H
#define HL_FLOW_RESAMPLING_CROWDING_H

#include "base/context.h"
#include "flow/resampling/spectrum.h"
#include "flow/stepping/start.h"

/* Sets the modes, degree and crowding of a start whose axis and cells are known, and adds to
 * `error` what that changes of the fields. */
hlsing_status hl_crowd(hlsing_context *context, hl_start *start, double *error,
                       const hl_spectrum *spectrum);

#endif
