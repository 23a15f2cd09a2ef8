/* Exact results: one run for bounds, one for each block of primes, and then the remainder theorem.
 */
#ifndef HL_SERIES_ENGINE_EXACT_H
#define HL_SERIES_ENGINE_EXACT_H

#include "series/engine/ring.h"

/* Every import must be rational, with denominators that divide `data_denominator`. */
hlsing_status hl_run_exact(hlsing_context *context, const hl_program *program,
                           const fmpz_t data_denominator);

/* For data that add `data_bits` to the size of each order. */
hlsing_status hl_check_exact_memory(hlsing_context *context, const hl_program *program,
                                    slong data_bits);

/* An emitted term on its way to a fraction. */
typedef struct {
    hl_support support;
    fmpz_t denominator; /* a proven multiple of those of all its slots */
    int blocks;
    hl_lanes *residues; /* block after block */
} hl_output;

/* Runs the program modulo one block of primes. The outputs are by stream, then by index. */
hlsing_status hl_run_residues(hlsing_context *context, const hl_program *program,
                              hl_output *const outputs[], const hl_primes *primes, int block,
                              int blocks);

/* Runs the program without coefficients, to set all of each output but its residues. */
hlsing_status hl_run_bounds(hlsing_context *context, const hl_program *program,
                            hl_output *const outputs[], const fmpz_t data_denominator);

/* No factor or divisor of a recursion is larger. */
static inline int hl_program_largest_factor(const hl_program *program)
{
    return FLINT_MAX(program->top_mode, 2 * program->length + 3);
}

#endif
