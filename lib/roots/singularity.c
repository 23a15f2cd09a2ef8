#include "roots/singularity.h"

#include <float.h>

#include "roots/zero.h"

static bool is_real_time(double phase)
{
    return fabs(sin(phase)) < 4 * DBL_EPSILON * fabs(phase) || phase == 0;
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
    for (int iteration = 0; iteration < 20 && hl_probe_evaluate(probe, &trial); iteration++) {
        const correction step =
            is_real ? correct_real(probe) : correct_complex(probe, multiplicity);
        trial.label += step.label;
        trial.modulus *= exp(step.time);
        if (!(hl_size(trial.label - point->label) <= reach &&
              fabs(log(trial.modulus / point->modulus)) <= span))
            return false;
        /* Newton's method squares what is left. */
        const double blur = probe->noise[multiplicity] / hl_size(probe->value[multiplicity + 1]);
        const double jitter = response(probe, point, probe->noise[is_real]);
        if (hl_size(step.label) <= 1e-8 + 4 * blur && fabs(step.time) <= 1e-9 + 4 * jitter) {
            probe->value[0] += probe->rate[0] * step.time + probe->value[1] * step.label;
            *point = trial;
            return true;
        }
    }
    return false;
}

static hl_singularity assess(hl_probe *probe, hl_point point, int multiplicity)
{
    const bool is_real = is_real_time(point.phase);
    const double change = hl_probe_variation(probe, is_real, HL_RECENT);
    const double noise = response(probe, &point, probe->noise[is_real]) + 4 * DBL_EPSILON;
    /* A real blow-up is a branch point of J, whose truncated zeros approach it only as 1/order. */
    const double error = noise + response(probe, &point, (is_real ? 5 : 2) * change);
    const bool has_settled = is_real ? change < 0.01 : isfinite(hl_zero_error(probe, multiplicity));
    return (hl_singularity){point, creal(probe->value[0]),    probe->summation, error,
                            noise, has_settled && error < 0.1};
}

bool hl_singularity_solve(hl_probe *probe, hl_singularity *singularity, double reach, double span)
{
    hl_point point = singularity->point;
    if (!is_real_time(point.phase) && iterate(probe, &point, 2, reach, span) &&
        hl_zero_is_double(probe)) {
        const hl_singularity pair = assess(probe, point, 2);
        if (pair.has_settled) {
            *singularity = pair;
            return true;
        }
    }
    point = singularity->point;
    if (!iterate(probe, &point, 1, reach, span))
        return false;
    *singularity = assess(probe, point, 1);
    return true;
}
