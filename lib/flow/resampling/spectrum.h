/* The modes of du/dz and w, scaled as in hl_start but of any degree. */
#ifndef HL_FLOW_RESAMPLING_SPECTRUM_H
#define HL_FLOW_RESAMPLING_SPECTRUM_H

#include "base/complex_compat.h"

typedef struct {
    double complex slope;
    double complex vorticity;
} hl_mode;

typedef struct {
    hl_mode *modes; /* from 0 */
    int degree;
    double tolerance;   /* of all that one simplification drops */
    double noise_level; /* of one mode */
} hl_spectrum;

static inline double hl_mode_size(hl_mode mode)
{
    return cabs(mode.slope) + cabs(mode.vorticity);
}

#endif
