/* What the sizes of the terms alone say of the radius. It is crude, but no approximant can be
 * believed against it. */
#ifndef HL_ANALYSIS_APPROXIMANT_GROWTH_H
#define HL_ANALYSIS_APPROXIMANT_GROWTH_H

#include "analysis/approximant/terms.h"
#include "analysis/estimate.h"

typedef enum {
    HL_GEOMETRIC, /* or not clearly anything else */
    HL_FALLS_FASTER,
    HL_GROWS_FASTER
} hl_pace;

typedef struct {
    double log_radius; /* binary, in y, as the later half of the terms suggests it */
    double order;      /* the power of y amid that half */
    int span;          /* its length */
    hl_pace pace;
} hl_growth;

hl_growth hl_growth_measure(const hl_terms *terms);

typedef enum {
    HL_TOO_NEAR,
    HL_CAUSES_GROWTH,
    HL_TOO_FAR
} hl_placing;

/* For a singularity in y / 2^scale. */
hl_placing hl_growth_place(const hl_growth *growth, const hl_singularity *singularity, slong scale);

#endif
