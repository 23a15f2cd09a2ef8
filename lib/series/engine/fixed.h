/* Ball results, from one run in fixed point. */
#ifndef HL_SERIES_ENGINE_FIXED_H
#define HL_SERIES_ENGINE_FIXED_H

#include "series/engine/ring.h"

/* A term of weight w is held in units of 2^(growth w - precision), so that all the products in
 * one order have the same unit. Any growth is correct; the terms' own is the cheapest. */
hlsing_status hl_run_fixed(hlsing_context *context, const hl_program *program, slong precision,
                           slong growth);

hlsing_status hl_check_fixed_memory(hlsing_context *context, const hl_program *program,
                                    slong precision);

#endif
