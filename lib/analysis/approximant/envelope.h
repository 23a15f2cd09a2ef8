/* Fits the peaks of the terms by n^g exp(b n^s) / R^n. A power law leaves only corrections, with
 * s < 0. Between 0 and 1 lie essential singularities, natural boundaries and stretched
 * exponentials, and s = 1 stands for a power of n!. */
#ifndef HL_ANALYSIS_APPROXIMANT_ENVELOPE_H
#define HL_ANALYSIS_APPROXIMANT_ENVELOPE_H

#include "analysis/approximant/terms.h"
#include "base/measurement.h"

typedef struct {
    /* The range of s that fits about as well as the best; all of it if the terms are too few. */
    double least_stretch;
    double most_stretch;
    /* Binary, in y, on the assumption that 0 < s < 1. The error covers every s that fits. */
    hl_measurement log_radius;
} hl_envelope;

/* From the last three quarters of the first `count` terms. */
hl_envelope hl_envelope_fit(const hl_terms *terms, int count);

#endif
