/* What the sizes of the terms alone say of the radius. It is crude, but no approximant can be
 * believed against it. */
#ifndef HL_ANALYSIS_APPROXIMANT_GROWTH_H
#define HL_ANALYSIS_APPROXIMANT_GROWTH_H

#include "analysis/approximant/terms.h"
#include "analysis/estimate.h"

typedef enum {
    HL_GEOMETRIC, /* or not clearly anything else */
    HL_STRETCHED, /* by a factor that outruns every power of n, but no geometric sequence */
    HL_FALLS_FASTER,
    HL_GROWS_FASTER
} hl_pace;

typedef struct {
    double log_radius;    /* binary, in y, as the later half of the terms suggests it */
    double drift;         /* of that, since the terms were half as many */
    hl_measurement limit; /* of that, under a stretched envelope; the error is infinite otherwise */
    double order;         /* the power of y amid that half */
    int span;             /* its length */
    hl_pace pace;
    double direction; /* 0 if the later terms have one sign, pi if they alternate; or NaN */
} hl_growth;

/* Needs 7 terms. */
hl_growth hl_growth_measure(const hl_terms *terms);

typedef enum {
    HL_TOO_NEAR,
    HL_CAUSES_GROWTH,
    HL_TOO_FAR
} hl_placing;

/* For a singularity in y / 2^scale. */
hl_placing hl_growth_place(const hl_growth *growth, const hl_singularity *singularity, slong scale);

#endif
