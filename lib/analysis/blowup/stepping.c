#include "analysis/blowup/stepping.h"

#include <float.h>
#include <math.h>

/* Each is meant to be some hundred times as accurate as the one before. */
static const hl_fineness LEVELS[] = {{6, 1e-7}, {8, 1e-9}, {11, 1e-11}, {15, 1e-13}};

static const double WANTED_ERROR = 1e-7; /* relative, in the time */
static const double WORST_ERROR = 1e-3;
static const double ROUNDING_ERROR = 1e-11;

static double fraction(double cells)
{
    return cells - floor(cells);
}

hlsing_status hl_stepping_scout(hlsing_context *context, hl_stepping *stepping)
{
    return hl_march(context, &stepping->collapse, &stepping->start, LEVELS[0]);
}

bool hl_stepping_is_at(const hl_stepping *stepping, double turns)
{
    const hl_measurement label = stepping->collapse.label;
    const double apart = remainder(turns * stepping->start.cells - label.value, 1);
    return stepping->collapse.is_found && fabs(apart) <= label.error + HL_SCOUT_ERROR / 10;
}

/* The coarser run's error, which the difference shows, serves as a bound on the finer one's. */
static void compare(hl_collapse *fine, const hl_collapse *coarse)
{
    const double time_error = fabs(fine->time.value / coarse->time.value - 1) + ROUNDING_ERROR;
    /* One difference may be small by chance, so the time's error also floors the others. */
    fine->time.error += time_error * fine->time.value;
    fine->label.error += fabs(remainder(fine->label.value - coarse->label.value, 1)) + time_error;
    fine->position.error +=
        fabs(remainder(fine->position.value - coarse->position.value, 1)) + time_error;
    fine->scaling_exponent.error +=
        fabs(fine->scaling_exponent.value - coarse->scaling_exponent.value);
    fine->label_exponent.error += fabs(fine->label_exponent.value - coarse->label_exponent.value);
}

static void describe(hlsing_estimate *estimate, const hl_stepping *stepping)
{
    const hl_collapse *found = &stepping->collapse;
    const int cells = stepping->start.cells;
    const double period = stepping->start.period;
    const double cell = period / cells;
    const double unsettled = found->is_settled ? 0 : HUGE_VAL;
    const hl_measurement c = {found->scaling_exponent.value,
                              found->scaling_exponent.error + unsettled};
    const hl_measurement narrowing = {found->label_exponent.value,
                                      found->label_exponent.error + unsettled};
    hl_measurement *result = estimate->quantities;
    estimate->verdict = HLSING_VERDICT_BLOWUP;
    result[HLSING_QUANTITY_TIME] = found->time;
    result[HLSING_QUANTITY_LABEL] =
        (hl_measurement){found->label.value * cell, found->label.error * cell};
    result[HLSING_QUANTITY_LOCATION] = (hl_measurement){
        fraction(found->position.value / cells) * period, found->position.error * cell};
    result[HLSING_QUANTITY_SCALING_EXPONENT] = c;
    result[HLSING_QUANTITY_JACOBIAN_EXPONENT] =
        (hl_measurement){c.value - narrowing.value, c.error + narrowing.error};
    result[HLSING_QUANTITY_LAGRANGIAN_EXPONENT] =
        (hl_measurement){-1 - narrowing.value, narrowing.error};
    result[HLSING_QUANTITY_EULERIAN_EXPONENT] = (hl_measurement){-1 - c.value, c.error};
}

static void explain_absence(hlsing_context *context, hlsing_estimate *estimate, double time)
{
    if (!isnormal(time))
        HL_REMARK(context, estimate,
                  "the modes are too high for time stepping, or the times lie outside the range "
                  "of doubles; try simpler or rescaled data");
    else
        HL_REMARK(context, estimate,
                  "no blow-up was resolved up to t = %.6g, where time stepping reached its limit; "
                  "try data with lower modes, or with a u0 that is larger beside w0",
                  time);
}

hlsing_status hl_stepping_finish(hlsing_context *context, hlsing_estimate *estimate,
                                 hl_stepping *stepping)
{
    hl_collapse *best = &stepping->collapse;
    hl_collapse coarse = *best;
    best->time.error = HUGE_VAL;
    for (size_t level = 1; level < sizeof LEVELS / sizeof *LEVELS && best->is_found &&
                           best->time.error > WANTED_ERROR * best->time.value;
         level++) {
        hl_collapse fine;
        HL_TRY(hl_march(context, &fine, &stepping->start, LEVELS[level]));
        if (!fine.is_found)
            break;
        *best = fine;
        compare(best, &coarse);
        coarse = fine;
    }
    hl_estimate_init(estimate, HLSING_METHOD_TIME_STEPPING, 0);
    if (!isnormal(best->time.error) || best->time.error > WORST_ERROR * best->time.value) {
        if (best->is_found && isnormal(best->time.value))
            estimate->quantities[HLSING_QUANTITY_TIME].value = best->time.value;
        explain_absence(context, estimate, best->time.value);
        return HLSING_OK;
    }
    describe(estimate, stepping);
    if (best->lead < 10 * (best->depth + best->time.error / best->time.value)) {
        estimate->quantities[HLSING_QUANTITY_LABEL].error = HUGE_VAL;
        estimate->quantities[HLSING_QUANTITY_LOCATION].error = HUGE_VAL;
        HL_REMARK(context, estimate, "another place blows up at the same time, within the errors");
    } else if (!best->is_settled) {
        HL_REMARK(context, estimate,
                  "the exponents are still changing at T - t = %.0e T, as they do for long if the "
                  "data are nearly mirror-symmetric about the blow-up",
                  best->depth);
    }
    return HLSING_OK;
}
