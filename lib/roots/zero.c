#include "roots/zero.h"

bool hl_zero_refine(hl_probe *probe, hl_point *point, int multiplicity, double reach)
{
    hl_point trial = *point;
    for (int iteration = 0; iteration < 30 && hl_probe_evaluate(probe, &trial); iteration++) {
        const double complex slope = probe->value[multiplicity + 1];
        const double complex step = slope != 0 ? probe->value[multiplicity] / slope : 0;
        trial.label -= step;
        if (!(hl_size(trial.label - point->label) <= reach))
            return false;
        if (hl_size(probe->value[multiplicity]) <= 4 * probe->noise[multiplicity] ||
            (slope != 0 && hl_size(step) < 1e-13)) {
            *point = trial;
            return true;
        }
    }
    return false;
}

bool hl_zero_is_double(const hl_probe *probe)
{
    return hl_size(probe->value[1]) <= hl_probe_variation(probe, 1, 0.5) + 4 * probe->noise[1];
}

double hl_zero_error(const hl_probe *probe, int multiplicity)
{
    const double change = hl_probe_variation(probe, multiplicity, 0.75);
    const double error =
        (2 * change + probe->noise[multiplicity]) / hl_size(probe->value[multiplicity + 1]);
    if (probe->map->is_complete)
        return error;
    /* A spurious zero needs the last terms to cancel the rest, so they are not small there, and it
     * moves by a fair share of the distance to its neighbours from one order to the next. */
    const double spacing = 2 * HL_PI / (probe->order * probe->map->first_mode);
    const bool has_settled = hl_probe_variation(probe, 1, 0.75) < 0.1 && error < 0.1 * spacing;
    return has_settled ? error : HUGE_VAL;
}

int hl_zero_identify(hl_probe *probe, hl_point *point)
{
    hl_point centre = *point;
    if (hl_zero_refine(probe, &centre, 2, 1) && hl_zero_is_double(probe) &&
        isfinite(hl_zero_error(probe, 2))) {
        /* The halves lie on either side, at a distance that follows from J and J''. */
        const double split = sqrt(2 * hl_size(probe->value[1] / probe->value[3]));
        hl_point half = *point;
        if (!hl_zero_refine(probe, &half, 1, 1) ||
            hl_size(half.label - centre.label) <= 2 * split + 1e-6) {
            *point = centre;
            return hl_probe_evaluate(probe, point) ? 2 : 0;
        }
    }
    return hl_zero_refine(probe, point, 1, 1);
}
