#include "roots/zero.h"

enum {
    MOST_ITERATIONS = 30 /* towards a close pair, each only halves the distance */
};

/* Near the rounding of a label. */
static const double LEAST_STEP = 1e-13;

/* Whether J is all truncation is judged on the orders from this share upward. That is more than
 * HL_RECENT, as the halves of a pair turn only slowly with the order. */
static const double LATER_HALF = 0.5;

/* At a spurious zero the last terms cancel the rest, so it is they that make the slope. At a true
 * one they make less than this share of it. */
static const double STEADY_SLOPE = 0.3;

bool hl_zero_refine(hl_probe *probe, hl_point *point, int multiplicity, double reach)
{
    hl_point trial = *point;
    for (int iteration = 0; iteration < MOST_ITERATIONS && hl_probe_evaluate(probe, &trial);
         iteration++) {
        const double complex slope = probe->value[multiplicity + 1];
        const double complex step = slope != 0 ? probe->value[multiplicity] / slope : 0;
        trial.label -= step;
        if (!(hl_size(trial.label - point->label) <= reach))
            return false;
        if (hl_size(probe->value[multiplicity]) <= HL_NOISE_MARGIN * probe->noise[multiplicity] ||
            (slope != 0 && hl_size(step) < LEAST_STEP)) {
            *point = trial;
            return true;
        }
    }
    return false;
}

bool hl_zero_is_double(hl_probe *probe)
{
    return hl_size(probe->value[1]) <=
           hl_probe_variation(probe, 1, LATER_HALF) + HL_NOISE_MARGIN * probe->noise[1];
}

double hl_zero_error(hl_probe *probe, int multiplicity)
{
    const double slope = hl_size(probe->value[multiplicity + 1]);
    if (!(hl_probe_variation(probe, multiplicity + 1, HL_RECENT) + probe->noise[multiplicity + 1] <
          STEADY_SLOPE * slope))
        return HUGE_VAL;
    return (HL_TAIL_FACTOR * hl_probe_variation(probe, multiplicity, HL_RECENT) +
            probe->noise[multiplicity]) /
           slope;
}

int hl_zero_identify(hl_probe *probe, hl_point *point)
{
    hl_point centre = *point;
    if (hl_zero_refine(probe, &centre, 2, HL_FARTHEST_ZERO) && hl_zero_is_double(probe) &&
        isfinite(hl_zero_error(probe, 2))) {
        /* The halves lie on either side, at a distance that follows from J and J''. */
        const double split =
            sqrt(2 * (hl_size(probe->value[1]) + probe->noise[1]) / hl_size(probe->value[3]));
        hl_point simple = *point;
        if (!hl_zero_refine(probe, &simple, 1, HL_FARTHEST_ZERO) ||
            hl_size(centre.label - point->label) <=
                hl_size(simple.label - point->label) + 2 * split) {
            *point = centre;
            return hl_probe_evaluate(probe, point) ? 2 : 0;
        }
    }
    return hl_zero_refine(probe, point, 1, HL_FARTHEST_ZERO);
}
