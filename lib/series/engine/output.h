/* What the three stages of an exact computation hand to one another. */
#ifndef HL_SERIES_ENGINE_OUTPUT_H
#define HL_SERIES_ENGINE_OUTPUT_H

#include "series/modular/lanes.h"
#include "series/modular/support.h"

/* An emitted term on its way to fractions. Outputs are kept by stream, then by index. */
typedef struct {
    hl_support support;
    fmpz_t denominator; /* a proven multiple of those of all its slots */
    int blocks;         /* of primes that settle the numerators */
    hl_lanes *residues; /* of the numerators, block after block */
} hl_output;

#endif
