/* Verdicts and errors of the power-law fit on random records like those that solvers write. */
#include <math.h>
#include <stdbool.h>

#include "support/support.h"

enum {
    MOST_ROWS = 3000,
    TRIALS = 240
};

typedef enum {
    PURE,
    CORRECTED,
    OFFSET,
    TRANSIENT,
    RIPPLED,
    EXPONENTIAL, /* this and the rest stay finite */
    ALGEBRAIC,
    DOUBLE_EXPONENTIAL,
    LOGISTIC,
    ARRESTED,
    DECAYING,
    OSCILLATING,
    CONSTANT,
    FAMILY_COUNT
} family;

static const char *const NAMES[] = {"pure",     "corrected",   "offset",    "transient",
                                    "rippled",  "exponential", "algebraic", "double exponential",
                                    "logistic", "arrested",    "decaying",  "oscillating",
                                    "constant"};

typedef struct {
    family kind;
    double exponent;
    double gap;      /* from the last row to the blow-up at time 1 */
    double shape[2]; /* from 0 to 1 */
} solution;

static double vorticity(const solution *self, double t)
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
        values[i] = vorticity(source, times[i]);
        values[i] += noise * (noise_kind == 2 ? vorticity(source, 0.3) : values[i]);
        if (noise_kind == 4) {
            times[i] = round(1e6 * times[i]) / 1e6;
            values[i] = (double)(float)values[i];
        }
    }
    return count;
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
} tally;

static tally try_family(family kind)
{
    static double times[MOST_ROWS];
    static double values[MOST_ROWS];
    generator random = {100 + (uint64_t)kind};
    tally score = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        solution source = {.kind = kind};
        source.exponent = random_between(&random, -2.5, -0.5);
        source.gap = pow(10, random_between(&random, -4, kind < EXPONENTIAL ? -1 : -3));
        for (int i = 0; i < 2; i++)
            source.shape[i] = random_between(&random, 0, 1);
        const int count = write_log(times, values, &source, &random);
        hlsing_estimate *estimate = NULL;
        assert_ok(hlsing_bkm_fit(context, &estimate, HLSING_RESIDUAL_AUTO, count, times, values));
        const hlsing_verdict verdict = hlsing_estimate_verdict(estimate);
        const bool is_right =
            kind >= EXPONENTIAL
                ? verdict == HLSING_VERDICT_NO_BLOWUP
                : verdict == HLSING_VERDICT_BLOWUP && holds(estimate, HLSING_QUANTITY_TIME, 1) &&
                      holds(estimate, HLSING_QUANTITY_EXPONENT, source.exponent) &&
                      holds(estimate, HLSING_QUANTITY_AMPLITUDE, 1);
        score.right += is_right;
        score.wrong += !is_right && verdict != HLSING_VERDICT_INCONCLUSIVE;
        hlsing_estimate_destroy(estimate);
    }
    return score;
}

DEFINE_TEST(verdicts_and_errors_are_honest)
{
    bool is_honest = true;
    for (family kind = PURE; kind < FAMILY_COUNT; kind++) {
        const tally score = try_family(kind);
        print_message("%-20s %3d right, %3d inconclusive, %d wrong\n", NAMES[kind], score.right,
                      TRIALS - score.right - score.wrong, score.wrong);
        is_honest &=
            score.wrong <= (kind < EXPONENTIAL ? TRIALS / 20 : 0) && score.right >= TRIALS * 3 / 4;
    }
    assert_true(is_honest);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(verdicts_and_errors_are_honest)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
