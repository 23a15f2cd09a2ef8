#include "analysis/approximant/trend.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static const double SHARES[HL_LEVELS] = {1, 0.8, 0.64};

/* Set so that the bars of bench/calibration hold. */
static const double SPREAD_WEIGHT = 3;
static const double EARLIER_DRIFT_WEIGHT = 0.15;
static const double EARLIER_DRIFT_CAP = 2;

double hl_level_share(int level)
{
    return SHARES[level];
}

int hl_level_terms(int count, int level)
{
    return (int)ceil(SHARES[level] * count);
}

static int compare(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return isnan(a) || isnan(b) ? (isnan(a) != 0) - (isnan(b) != 0) : (a > b) - (a < b);
}

double hl_quantile(double values[], int count, double share)
{
    qsort(values, (size_t)count, sizeof *values, compare);
    return values[(int)fmax(ceil(share * count) - 1, 0)];
}

void hl_trend_record(hl_trend *trend, int level, double values[], int count)
{
    int sound = 0;
    for (int i = 0; i < count; i++)
        sound += !isnan(values[i]);
    const double median = hl_quantile(values, count, 0.5 * sound / count);
    for (int i = 0; i < count; i++)
        values[i] = fabs(values[i] - median);
    const double spread = hl_quantile(values, count, HL_MAJORITY);
    trend->medians[level] = median;
    trend->spreads[level] = isnan(spread) ? HUGE_VAL : spread;
}

hl_measurement hl_trend_conclude(const hl_trend *trend, double slowest_rate)
{
    const double value = trend->medians[0];
    const double spread = trend->spreads[0];
    const double latest = fabs(trend->medians[1] - value);
    /* The latest drift may be small by chance. An earlier one shows that, but is capped, as it says
     * nothing where convergence is fast. */
    const double earlier = fmin(EARLIER_DRIFT_WEIGHT * fabs(trend->medians[2] - value),
                                EARLIER_DRIFT_CAP * (spread + latest));
    const double drift = earlier > latest ? earlier : latest;
    const double remainder = drift / (pow(SHARES[1], -slowest_rate) - 1);
    const double error =
        SPREAD_WEIGHT * spread + remainder + 4 * DBL_EPSILON * fmax(fabs(value), 1);
    return (hl_measurement){value, isnan(error) ? HUGE_VAL : error};
}
