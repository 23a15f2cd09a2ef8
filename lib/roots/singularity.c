#include "roots/singularity.h"

#include <float.h>

#include "roots/zero.h"

static const double RUNG = 0.75; /* the ratio of the orders that are compared */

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

bool hl_singularity_solve(hl_probe *probe, hl_singularity *singularity, double reach, double span)
{
    hl_point point = singularity->point;
    if (!iterate(probe, &point, 2, reach, span) || !hl_zero_is_double(probe)) {
        point = singularity->point;
        if (!iterate(probe, &point, 1, reach, span))
            return false;
    }
    const int derivative = is_real_time(point.phase);
    const double change = 2 * hl_probe_variation(probe, derivative, RUNG);
    *singularity = (hl_singularity){point, creal(probe->value[0]), probe->order,
                                    response(probe, &point, change + probe->noise[derivative])};
    return true;
}

static bool change_order(hl_probe *probe, hl_singularity *singularity, int order)
{
    probe->order = order;
    return hl_singularity_solve(probe, singularity, 0.5, 0.2);
}

void hl_singularity_converge(hl_probe *probe, hl_singularity *singularity)
{
    const int top = probe->map->order;
    while (singularity->order < top && singularity->error > 1e-14) {
        hl_singularity next = *singularity;
        if (!change_order(probe, &next, FLINT_MIN(top, (int)(next.order / RUNG) + 1)) ||
            next.error > 2 * singularity->error)
            break;
        *singularity = next;
    }
}
