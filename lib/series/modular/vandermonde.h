/* The matrix that takes the values of a Laurent polynomial at some nodes to its coefficients. */
#ifndef HL_SERIES_MODULAR_VANDERMONDE_H
#define HL_SERIES_MODULAR_VANDERMONDE_H

#include "series/modular/primes.h"

enum {
    HL_MAX_NODES = 30
};

/* For 2 half distinct nonzero nodes and the powers -half ... half - 1: sets a row for each power
 * from `lowest` on, with a column for each node, times a factor. */
void hl_invert_vandermonde(hl_lanes *matrix, const hl_lanes *nodes, int half, int lowest,
                           hl_lanes factor, const hl_modulus *modulus);

#endif
