/* From the values that an ensemble gives at several truncations to one value and its error. */
#ifndef HL_ANALYSIS_APPROXIMANT_TREND_H
#define HL_ANALYSIS_APPROXIMANT_TREND_H

#include "analysis/estimate.h"

enum {
    HL_LEVELS = 3 /* level 0 has all the terms, and each next one a fifth fewer */
};

/* The share of the members that must agree. The rest may be defective. */
#define HL_MAJORITY 0.7

double hl_level_share(int level);
int hl_level_terms(int count, int level);

typedef struct {
    double medians[HL_LEVELS];
    double spreads[HL_LEVELS];
} hl_trend;

/* Sorts the values, with NaN last, and gives the one that this share of them does not exceed. */
double hl_quantile(double values[], int count, double share);

/* Overwrites the values. NaN stands for a defective member; too many make the spread infinite. */
void hl_trend_record(hl_trend *trend, int level, double values[], int count);

/* The members share a bias, so the error rests on the drift between levels as well as on the
 * spread. It allows for a bias that falls as slowly as terms^-slowest_rate. */
hl_measurement hl_trend_conclude(const hl_trend *trend, double slowest_rate);

#endif
