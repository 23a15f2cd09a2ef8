/* Exact results: a run for bounds, one for each block of primes, and the remainder theorem. */
#ifndef HL_SERIES_ENGINE_EXACT_H
#define HL_SERIES_ENGINE_EXACT_H

#include "series/engine/ring.h"

/* Every import must be rational, with denominators that divide `data_denominator`. */
hlsing_status hl_run_exact(hlsing_context *context, const hl_program *program,
                           const fmpz_t data_denominator);

/* For data that add `data_bits` to the size of each order. */
hlsing_status hl_check_exact_memory(hlsing_context *context, const hl_program *program,
                                    slong data_bits);

#endif
