/* The Fourier coefficients of a tape, with proof.
 *
 * If the function is finite on boxes that cover the strip |Im phase| <= h, it is analytic there and
 * bounded by some M, so its coefficient k is at most M exp(-h k). That bounds both the modes that
 * a grid misses and those that it mistakes for others. No spike between the points can escape. */
#ifndef HL_FOURIER_EXPRESSION_EXPAND_H
#define HL_FOURIER_EXPRESSION_EXPAND_H

#include "fourier/expression/flaw.h"

enum {
    HL_MOST_EXPANDED_MODES = 1 << 15,
    /* The radii of that many modes must still add up to less than what is cut off. */
    HL_EXPANSION_BITS = 116
};

/* Gives all the modes of a grid, good to HL_EXPANSION_BITS if the tape's precision allows. Where no
 * grid will do it fails with HLSING_ERROR_LIMIT, and sets `obstacle` if it met one. */
hlsing_status hl_tape_expand(hlsing_context *context, hlsing_fourier *result, hl_obstacle *obstacle,
                             const hl_tape *tape);

/* In place: drops the modes that cannot be told from zero, and the negligible ones at the end. */
void hl_expansion_cut_off(hlsing_fourier *series);

#endif
