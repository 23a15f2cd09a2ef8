/* How well each term of a short run follows from those before it, by the best of a few
 * differential approximants. Sound terms follow ever better, until their rounding is reached. */
#ifndef HL_ANALYSIS_APPROXIMANT_SURPRISE_H
#define HL_ANALYSIS_APPROXIMANT_SURPRISE_H

#include "analysis/approximant/terms.h"

enum {
    HL_RUN_LENGTH = 64
};

/* In bits: the terms that are this well predicted have a pattern. */
#define HL_PREDICTED (-6.0)

/* A surprise is the binary logarithm of a prediction's error over the size of the terms there. An
 * error that the term's radius explains counts as HL_PREDICTED at worst. */
typedef struct {
    double surprises[HL_RUN_LENGTH];
    bool is_rounding[HL_RUN_LENGTH]; /* the radius explains the error */
    int length;
} hl_streak;

/* Reads the terms first, first + step, ..., where the step is 1 or -1. Unless `mended` is -1, the
 * term at that place in the run gives way to its prediction. */
void hl_streak_measure(hl_streak *run, const hl_terms *terms, int first, int step, int length,
                       int mended);

/* How well the last terms are predicted. */
typedef struct {
    double bits;
    double best_bits; /* of any few terms in a row, up to a run back */
    bool reaches_rounding;
    bool fades; /* they have ever fewer digits, as above a floor of noise */
} hl_prediction;

/* Needs 5 terms. */
hl_prediction hl_prediction_measure(const hl_terms *terms);

#endif
