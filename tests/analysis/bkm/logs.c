/* Verdicts and errors of the power-law fit on random records like those that solvers write. */
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "support/support.h"

enum {
    MOST_ROWS = 3000
};

typedef enum {
    PURE,
    CORRECTED,
    OFFSET,
    TRANSIENT,
    RIPPLED,
    FLOORED,
    LOGARITHMIC, /* this and the next two have no amplitude */
    LOG_OFFSET,
    LOG_LOG,
    EXPONENTIAL, /* this and the rest stay finite */
    ALGEBRAIC,
    DOUBLE_EXPONENTIAL,
    LOGISTIC,
    ARRESTED,
    DECAYING,
    FADED,
    OSCILLATING,
    CONSTANT,
    FAMILY_COUNT
} family;

static const char *const NAMES[] = {
    "pure",        "corrected",   "offset",      "transient",
    "rippled",     "floored",     "logarithmic", "logarithmic, offset",
    "log log",     "exponential", "algebraic",   "double exponential",
    "logistic",    "arrested",    "decaying",    "faded",
    "oscillating", "constant"};

static int trials = 60;
static uint64_t seed = 100;

typedef struct {
    family kind;
    double exponent;
    double gap;      /* from the last row to the blow-up at time 1 */
    double shape[2]; /* from 0 to 1 */
} solution;

static double vorticity(const solution *self, double t, generator *random)
{
    const double law = pow(1 - t, self->exponent);
    const double a = self->shape[0];
    const double b = self->shape[1];
    switch (self->kind) {
    case PURE:
        return law;
    case CORRECTED:
        return law * (1 + (2.5 * a - 0.5) * pow(1 - t, 0.5 + 1.5 * b));
    case OFFSET:
        return law + 4 * a - 0.9;
    case TRANSIENT:
        return law * (1 + (6 * a - 0.9) * exp(-(8 + 20 * b) * t) * (1 - t));
    case RIPPLED:
        return law * (1 + 0.03 * a * sin((60 + 300 * b) * (1 - t)));
    case FLOORED: /* grows out of rounding errors */
        return t < 0.1 + 0.4 * a ? random_between(random, 0, 1e-15) : law;
    case LOGARITHMIC:
        return law * pow(0.5 + 4 * b - log(1 - t), 4 * a - 2);
    case LOG_OFFSET:
        return law * pow(1 - log(1 - t), 2 * a - 1) + 3 * b;
    case LOG_LOG:
        return law * pow(log(1.5 + 4 * b - log(1 - t)), 2 * a - 1);
    case EXPONENTIAL:
        return exp((2 + 10 * a) * t) + (b < 0.5 ? 0 : 2 * b);
    case ALGEBRAIC:
        return pow(b + t, 0.5 + 3 * a);
    case DOUBLE_EXPONENTIAL:
        return b < 0.5 ? exp(exp((1 + 2 * a) * t)) : exp((2 + 8 * a) * t * t);
    case LOGISTIC:
        return 1 / (1 + exp((5 + 15 * a) * (0.3 + 0.5 * b - t)));
    case ARRESTED:
        return pow(hypot(fmax(0.7 + 0.29 * a - t, 0), 0.01 + 0.1 * b), self->exponent);
    case DECAYING:
        return exp(-(1 + 5 * a) * t) + b;
    case FADED: /* sinks into them */
        return exp(-(40 + 200 * a) * t) + random_between(random, 0, 1e-15);
    case OSCILLATING:
        return 1 + (0.1 + 0.5 * a) * sin((10 + 40 * b) * t);
    default:
        return 1 + a;
    }
}

/* Steps are even or adaptive. Noise is absent, relative, additive, correlated or from rounding. */
static int write_log(double times[], double values[], const solution *source, generator *random)
{
    const int count = (int)(30 * pow(MOST_ROWS / 30.0, random_between(random, 0, 1)));
    const bool is_adaptive = source->kind < EXPONENTIAL && random_below(random, 2);
    const int noise_kind = random_below(random, 5);
    const double size = noise_kind % 4 == 0 ? 0 : pow(10, random_between(random, -6, -1.7));
    const double memory = noise_kind == 3 ? pow(0.5, 100.0 / count) : 0;
    double noise = 0;
    for (int i = 0; i < count; i++) {
        const double share = (double)i / (count - 1);
        times[i] = is_adaptive ? 1 - pow(source->gap, share) : share * (1 - source->gap);
        noise =
            memory * noise + sqrt(3 - 3 * memory * memory) * random_between(random, -size, size);
        values[i] = vorticity(source, times[i], random);
        values[i] += noise * (noise_kind == 2 ? vorticity(source, 0.3, random) : values[i]);
        if (noise_kind == 4) {
            times[i] = round(1e6 * times[i]) / 1e6;
            values[i] = (double)(float)values[i];
        }
    }
    return count;
}

/* One row gets a wrong exponent, a zero or a sentinel; in half of the logs it is the last. */
static void spoil_row(double values[], int count, generator *random)
{
    const int row = random_below(random, 2) ? count - 1 : random_below(random, count);
    const double wrong[] = {values[row] / 100, values[row] * 1000, 0, 1e30};
    values[row] = wrong[random_below(random, 4)];
}

static bool holds(const hlsing_estimate *estimate, hlsing_quantity quantity, double truth)
{
    double value = 0;
    double error = 0;
    assert_ok(hlsing_estimate_get(context, &value, &error, estimate, quantity));
    return fabs(value - truth) <= error;
}

typedef struct {
    int right;
    int wrong; /* the opposite verdict, or an interval that misses */
    int screened;
} tally;

static tally try_family(family kind, bool is_spoiled)
{
    static double times[MOST_ROWS];
    static double values[MOST_ROWS];
    generator random = {seed + (uint64_t)kind};
    tally score = {0};
    for (int trial = 0; trial < trials; trial++) {
        solution source = {.kind = kind};
        source.exponent = random_between(&random, -2.5, -0.5);
        source.gap = pow(10, random_between(&random, -4, kind < EXPONENTIAL ? -1 : -3));
        for (int i = 0; i < 2; i++)
            source.shape[i] = random_between(&random, 0, 1);
        const int count = write_log(times, values, &source, &random);
        if (is_spoiled)
            spoil_row(values, count, &random);
        hlsing_estimate *estimate = NULL;
        assert_ok(hlsing_bkm_fit(context, &estimate, HLSING_RESIDUAL_AUTO, count, times, values));
        const hlsing_verdict verdict = hlsing_estimate_verdict(estimate);
        const bool is_right =
            kind >= EXPONENTIAL
                ? verdict == HLSING_VERDICT_NO_BLOWUP
                : verdict == HLSING_VERDICT_BLOWUP && holds(estimate, HLSING_QUANTITY_TIME, 1) &&
                      holds(estimate, HLSING_QUANTITY_EXPONENT, source.exponent) &&
                      (kind >= LOGARITHMIC || holds(estimate, HLSING_QUANTITY_AMPLITUDE, 1));
        score.right += is_right;
        score.screened += strstr(hlsing_estimate_remark(estimate), "left out") != NULL;
        score.wrong += !is_right && verdict != HLSING_VERDICT_INCONCLUSIVE;
        hlsing_estimate_destroy(estimate);
    }
    return score;
}

/* Of the answers that are given, 19 in 20 must hold, and a blow-up may be made up only where an
 * arrest shows in the last row alone. */
static void assert_honest(bool is_spoiled)
{
    bool is_honest = true;
    for (family kind = PURE; kind < FAMILY_COUNT; kind++) {

        const tally score = try_family(kind, is_spoiled);
        print_message("%-20s %3d right, %3d inconclusive, %d wrong; %d lost samples\n", NAMES[kind],
                      score.right, trials - score.right - score.wrong, score.wrong, score.screened);
        is_honest &= score.wrong <= (kind < EXPONENTIAL ? score.right / 19 + 1
                                                        : trials / (is_spoiled ? 30 : 500)) &&
                     score.right >= trials * 2 / 3 &&
                     (is_spoiled || kind == FLOORED || score.screened <= trials / 30);
    }
    assert_true(is_honest);
}

DEFINE_TEST(verdicts_and_errors_are_honest)
{
    assert_honest(false);
}

DEFINE_TEST(one_odd_row_changes_nothing)
{
    assert_honest(true);
}

/* Usage: bkm_logs [TRIALS [SEED]] */
int main(int argc, char **argv)
{
    trials = argc > 1 ? (int)strtol(argv[1], NULL, 10) : trials;
    seed = argc > 2 ? strtoull(argv[2], NULL, 10) : seed;
    const struct CMUnitTest tests[] = {TEST(verdicts_and_errors_are_honest),
                                       TEST(one_odd_row_changes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
