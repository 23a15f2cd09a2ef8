/* Ball results, from one run in fixed point. */
#ifndef HL_SERIES_ENGINE_FIXED_H
#define HL_SERIES_ENGINE_FIXED_H

#include "series/engine/ring.h"

/* A term of weight w is held in units of 2^-precision r^w, where r is near 2^growth, so that all
 * the products in one order have the same unit. Any growth is correct; that of the errors is the
 * cheapest. */
hlsing_status hl_run_fixed(hlsing_context *context, const hl_program *program, slong precision,
                           double growth);

hlsing_status hl_check_fixed_memory(hlsing_context *context, const hl_program *program,
                                    slong precision);

#endif
