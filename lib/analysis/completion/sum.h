/* A power series whose terms from one order on are those of a binomial. */
#ifndef HL_ANALYSIS_COMPLETION_SUM_H
#define HL_ANALYSIS_COMPLETION_SUM_H

#include "base/sequence.h"

/* The terms from `order` on are a multiple of those of (1 - x/singularity)^exponent. */
typedef struct {
    int order; /* at least 1, and a term of the sequence */
    double singularity;
    double exponent;
} hl_remainder;

typedef struct {
    double value;
    double derivative;
} hl_completed_sum;

/* For |x| < |singularity|. Each is right to rounding, or infinite if too large for a double. */
hl_completed_sum hl_complete(const hlsing_sequence *terms, const hl_remainder *remainder, double x);

#endif
