/* The arithmetic of residues modulo one block of primes. Each block runs alone on one thread. */
#ifndef HL_SERIES_ENGINE_EXACT_RESIDUES_H
#define HL_SERIES_ENGINE_EXACT_RESIDUES_H

#include "series/engine/output.h"
#include "series/engine/ring.h"

/* Runs the program modulo one of `blocks` blocks, to set that block of each output's residues. */
hlsing_status hl_run_residues(hlsing_context *context, const hl_program *program,
                              hl_output *const outputs[], const hl_primes *primes, int block,
                              int blocks);

#endif
