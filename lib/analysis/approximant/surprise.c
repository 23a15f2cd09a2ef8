#include "analysis/approximant/surprise.h"

#include <math.h>

#include "analysis/approximant/staircase.h"
#include "analysis/approximant/trend.h"

enum {
    ORDERS = 2, /* so that one defective approximant is no surprise */
    MEDIAN_TERMS = 5,
    TRUSTED_BITS = 128,
    TREND_TERMS = 9,  /* from which the size of the next is foreseen */
    NEIGHBOURS = 2,   /* whose sizes count for a term's, which may be small by oscillation */
    AMPLIFICATION = 7 /* bits by which a prediction may magnify the rounding of the terms */
};

/* Lowers each miss, the binary logarithm of a prediction's error, to that of this order. Sets
 * `excess` to the error at `mended` if that is the least so far. */
static void predict(double misses[], arb_t excess, const hl_terms *run, int order, int mended)
{
    const hl_excerpt excerpt = {run, .end = run->count, .bits = TRUSTED_BITS, .trust = 1};
    hl_staircase staircase;
    hl_staircase_init(&staircase, (hl_ode_form){order, 0, true}, &excerpt);
    arb_t error;
    mag_t size;
    arb_init(error);
    mag_init(size);
    for (int i = 0; i < run->count; i++) {
        hl_staircase_get_excess(error, &staircase);
        arb_get_mag(size, error);
        if (arb_is_finite(error) && hl_log_magnitude(size) < misses[i]) {
            misses[i] = hl_log_magnitude(size);
            if (i == mended)
                arb_get_mid_arb(excess, error);
        }
        hl_staircase_step(&staircase);
    }
    arb_clear(error);
    mag_clear(size);
    hl_staircase_clear(&staircase);
}

static void find_misses(double misses[], arb_t excess, const hl_terms *run, int mended)
{
    for (int i = 0; i < run->count; i++)
        misses[i] = HUGE_VAL;
    for (int order = 1; order <= ORDERS; order++)
        predict(misses, excess, run, order, mended);
}

static void record(hl_streak *result, const hl_terms *run, int index, double miss)
{
    const double decay = hl_terms_log_radius(run, FLINT_MAX(index - TREND_TERMS, 0), index);
    double size = hl_terms_log_size(run, index);
    double rounding = hl_terms_log_uncertainty(run, index);
    for (int back = 1; back <= NEIGHBOURS && back <= index; back++) {
        size = fmax(size, hl_terms_log_size(run, index - back) - back * decay);
        rounding = fmax(rounding, hl_terms_log_uncertainty(run, index - back) - back * decay);
    }
    const double surprise = isinf(size) ? 0 : fmax(miss - size, -TRUSTED_BITS);
    result->is_rounding[index] = miss <= rounding + AMPLIFICATION;
    result->surprises[index] = result->is_rounding[index] ? fmin(surprise, HL_PREDICTED) : surprise;
}

void hl_streak_measure(hl_streak *run, const hl_terms *terms, int first, int step, int length,
                       int mended)
{
    hl_number copies[HL_RUN_LENGTH];
    for (int i = 0; i < length; i++) {
        hl_number_init(copies + i);
        hl_number_get_arb(hl_number_as_ball(copies + i), hl_terms_get(terms, first + i * step),
                          2 * TRUSTED_BITS);
    }
    const hlsing_sequence sequence = {copies, length, length};
    const hl_terms view = {&sequence, .stride = 1, .count = length};
    double misses[HL_RUN_LENGTH] = {0};
    arb_t excess;
    arb_init(excess);
    find_misses(misses, excess, &view, mended);
    if (mended >= 0) {
        arb_sub(copies[mended].ball, copies[mended].ball, excess, 2 * TRUSTED_BITS);
        find_misses(misses, excess, &view, -1);
    }
    arb_clear(excess);
    *run = (hl_streak){.length = length};
    for (int i = 1; i < length; i++)
        record(run, &view, i, misses[i]);
    for (int i = 0; i < length; i++)
        hl_number_clear(copies + i);
}

static double median_bits(const hl_streak *run, int end)
{
    double bits[MEDIAN_TERMS];
    for (int i = 0; i < MEDIAN_TERMS; i++)
        bits[i] = -run->surprises[end - 1 - i];
    return hl_quantile(bits, MEDIAN_TERMS, 0.5);
}

hl_prediction hl_prediction_measure(const hl_terms *terms)
{
    hl_streak run;
    const int length = FLINT_MIN(terms->count, HL_RUN_LENGTH);
    hl_streak_measure(&run, terms, terms->count - length, 1, length, -1);
    int rounded = 0;
    for (int i = length - MEDIAN_TERMS; i < length; i++)
        rounded += run.is_rounding[i];
    hl_prediction found = {median_bits(&run, length),
                           .reaches_rounding = 2 * rounded > MEDIAN_TERMS};
    found.fades =
        found.reaches_rounding && hl_terms_bits(terms, terms->count - MEDIAN_TERMS, terms->count) <
                                      hl_terms_bits(terms, terms->count - length, terms->count) / 2;
    for (int end = MEDIAN_TERMS; end <= length; end++)
        found.best_bits = fmax(found.best_bits, median_bits(&run, end));
    return found;
}
