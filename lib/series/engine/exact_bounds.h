/* The arithmetic of bounds, which proves how many primes an exact result needs. */
#ifndef HL_SERIES_ENGINE_EXACT_BOUNDS_H
#define HL_SERIES_ENGINE_EXACT_BOUNDS_H

#include "series/engine/output.h"
#include "series/engine/ring.h"

/* Runs the program without coefficients, to set all of each output but its residues. */
hlsing_status hl_run_bounds(hlsing_context *context, const hl_program *program,
                            hl_output *const outputs[], const fmpz_t data_denominator);

#endif
