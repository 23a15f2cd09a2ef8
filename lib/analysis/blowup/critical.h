/* The real zeros of the derivative of a finite Fourier series, with their multiplicities. */
#ifndef HL_ANALYSIS_BLOWUP_CRITICAL_H
#define HL_ANALYSIS_BLOWUP_CRITICAL_H

#include "fourier/fourier.h"

/* For exact data all is proven. For balls, which should have this many bits, whatever cannot be
 * told from zero is taken as zero. */
enum {
    HL_CRITICAL_DATA_BITS = 8192
};

typedef struct {
    arb_struct turns; /* in [0, 1) of the series' own least period */
    int multiplicity;
} hl_critical_point;

/* Initialises at most twice the degree over the common factor of the modes, in rising order, and
 * tells whether the series, which is not constant, falls just before the first. */
hlsing_status hl_find_critical_points(hlsing_context *context, hl_critical_point points[],
                                      int *count, bool *is_falling, const hlsing_fourier *series,
                                      slong precision);

#endif
