#include "roots/crossing.h"

#include <float.h>

#include "roots/zero.h"

enum {
    MOST_ITERATIONS = 20 /* from the front or a lower order, a few do if any will */
};

/* Relative, of a phase or a modulus after a few operations. */
static const double ROUNDING = 4 * DBL_EPSILON;

/* Newton's method squares what is left, so steps this short are the last that matter. */
static const double LAST_LABEL_STEP = 1e-8;
static const double LAST_TIME_STEP = 1e-9;

/* A real blow-up is a branch point of J, whose truncated zeros approach it only as 1/order. So the
 * rest is three times the change over the last quarter of the orders, and this leaves a margin. */
static const double REAL_TAIL_FACTOR = 5;

/* A zero that the last orders move more than this may be the truncation's own: the change of J at a
 * real time, where its mean is 1, and the relative error of any modulus. */
static const double MOST_REAL_CHANGE = 0.01;
static const double MOST_ERROR = 0.1;

static bool is_real_time(double phase)
{
    return fabs(sin(phase)) < ROUNDING * fabs(phase) || phase == 0;
}

/* How the label and the logarithm of the modulus must change. */
typedef struct {
    double complex label;
    double time;
} correction;

/* At a real time every real label has a real position, and a zero arrives on the real axis together
 * with its mirror image. The conditions are then J = J' = 0. */
static correction correct_real(const hl_probe *probe)
{
    const double complex *value = probe->value;
    const double shift = value[3] != 0 ? creal(value[2]) / creal(value[3]) : 0;
    const double lean = value[3] != 0 ? creal(probe->rate[2]) / creal(value[3]) : 0;
    const double time =
        -creal(value[1] - value[2] * shift) / creal(probe->rate[1] - value[2] * lean);
    return (correction){-shift - lean * time, time};
}

static correction correct_complex(const hl_probe *probe, int multiplicity)
{
    const double complex *value = probe->value;
    const double complex shift = value[multiplicity] / value[multiplicity + 1];
    const double complex lean = probe->rate[multiplicity] / value[multiplicity + 1];
    /* The position is taken to second order in the label, as its first derivative vanishes. */
    const double complex position = value[0] - shift * (value[1] - shift * value[2] / 2);
    const double time = -cimag(position) / cimag(probe->rate[0] - value[1] * lean);
    return (correction){-shift - lean * time, time};
}

/* The relative change of the modulus that a change of this size in Z, or J in real time, causes. */
static double response(const hl_probe *probe, const hl_point *point, double change)
{
    return change /
           fabs(is_real_time(point->phase) ? creal(probe->rate[1]) : cimag(probe->rate[0]));
}

static bool iterate(hl_probe *probe, hl_point *point, int multiplicity, double reach, double span)
{
    const bool is_real = is_real_time(point->phase);
    hl_point trial = *point;
    if (is_real)
        trial.label = creal(trial.label);
    for (int iteration = 0; iteration < MOST_ITERATIONS && hl_probe_evaluate(probe, &trial);
         iteration++) {
        const correction step =
            is_real ? correct_real(probe) : correct_complex(probe, multiplicity);
        trial.label += step.label;
        trial.modulus *= exp(step.time);
        if (!(hl_size(trial.label - point->label) <= reach &&
              fabs(log(trial.modulus / point->modulus)) <= span))
            return false;
        const double blur = probe->noise[multiplicity] / hl_size(probe->value[multiplicity + 1]);
        const double jitter = response(probe, point, probe->noise[is_real]);
        if (hl_size(step.label) <= LAST_LABEL_STEP + HL_NOISE_MARGIN * blur &&
            fabs(step.time) <= LAST_TIME_STEP + HL_NOISE_MARGIN * jitter) {
            probe->value[0] += probe->rate[0] * step.time + probe->value[1] * step.label;
            *point = trial;
            return true;
        }
    }
    return false;
}

static hl_crossing assess(hl_probe *probe, hl_point point, int multiplicity)
{
    const bool is_real = is_real_time(point.phase);
    const double change = hl_probe_variation(probe, is_real, HL_RECENT);
    const double noise = response(probe, &point, probe->noise[is_real]) + ROUNDING;
    const double tail = (is_real ? REAL_TAIL_FACTOR : HL_TAIL_FACTOR) * change;
    const double error = noise + response(probe, &point, tail);
    const bool has_settled =
        is_real ? change < MOST_REAL_CHANGE : isfinite(hl_zero_error(probe, multiplicity));
    return (hl_crossing){point, creal(probe->value[0]),           probe->summation, error,
                         noise, has_settled && error < MOST_ERROR};
}

bool hl_crossing_solve(hl_probe *probe, hl_crossing *crossing, double reach, double span)
{
    hl_point point = crossing->point;
    if (!is_real_time(point.phase) && iterate(probe, &point, 2, reach, span) &&
        hl_zero_is_double(probe)) {
        const hl_crossing pair = assess(probe, point, 2);
        if (pair.has_settled) {
            *crossing = pair;
            return true;
        }
    }
    point = crossing->point;
    if (!iterate(probe, &point, 1, reach, span))
        return false;
    *crossing = assess(probe, point, 1);
    return true;
}
