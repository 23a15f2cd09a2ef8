#include "analysis/blowup/stepping.h"

#include <float.h>
#include <math.h>

#include <hlsing/flow.h>

/* Relative errors of the time beyond which a blow-up is only a suspicion. */
static const double WORST_STEPPING_ERROR = 1e-3;
static const double WORST_DOUBT = 0.05;

/* An imposed symmetry that changes the samples by less than this only undoes rounding. */
static const double VISIBLE_ASYMMETRY = 1e-11;

/* Where the steps' own errors are the asymmetry, two runs differ by far more than this. */
static const double TAKEOVER_FACTOR = 3;

_Static_assert(HL_MAX_PLACES >= 2 * HL_MOST_CORES, "each core may have a mirror image");

static hl_measurement convert_time(const hl_start *start, hl_measurement time)
{
    return (hl_measurement){scalbln(time.value, -start->pace), scalbln(time.error, -start->pace)};
}

static hl_measurement convert_place(const hl_start *start, double value, double angle_error)
{
    return (hl_measurement){value, hl_start_length(start, angle_error) +
                                       2 * DBL_EPSILON * (fabs(value) + fabs(start->origin))};
}

static void list_places(hlsing_estimate *estimate, const hl_collapse *found, const hl_start *start)
{
    estimate->cells = start->cells;
    estimate->cell = hl_start_cell(start);
    for (int i = 0; i < hl_collapse_count_ties(found); i++) {
        const hl_place *place = found->places + i;
        const double distance = hl_start_length(start, place->position.value);
        const double error = place->position.error;
        hl_estimate_add_place(estimate, convert_place(start, start->origin + distance, error));
        if (start->particles.is_mirrored && !place->is_on_axis)
            hl_estimate_add_place(estimate, convert_place(start, start->origin - distance, error));
    }
}

static void describe(hlsing_estimate *estimate, const hl_collapse *found, const hl_start *start)
{
    const hl_place *place = found->places;
    const hl_image first = hl_start_first_image(start, place->position.value, place->label.value);
    const hl_measurement c = found->scaling_exponent;
    const hl_measurement narrowing = found->label_exponent;
    hl_measurement *result = estimate->quantities;
    estimate->verdict = HLSING_VERDICT_BLOWUP;
    estimate->kind = found->is_generic ? HLSING_KIND_GENERIC : HLSING_KIND_SYMMETRIC;
    result[HLSING_QUANTITY_TIME] = convert_time(start, found->time);
    result[HLSING_QUANTITY_LABEL] = convert_place(start, first.label, place->label.error);
    result[HLSING_QUANTITY_LOCATION] = convert_place(start, first.position, place->position.error);
    result[HLSING_QUANTITY_SCALING_EXPONENT] = c;
    result[HLSING_QUANTITY_JACOBIAN_EXPONENT] =
        (hl_measurement){c.value - narrowing.value, c.error + narrowing.error};
    result[HLSING_QUANTITY_LAGRANGIAN_EXPONENT] =
        (hl_measurement){-1 - narrowing.value, narrowing.error};
    result[HLSING_QUANTITY_EULERIAN_EXPONENT] = (hl_measurement){-1 - c.value, c.error};
    list_places(estimate, found, start);
}

static void leave_kind_open(hlsing_estimate *estimate)
{
    estimate->kind = HLSING_KIND_UNDECIDED;
    for (int i = HLSING_QUANTITY_SCALING_EXPONENT; i <= HLSING_QUANTITY_EULERIAN_EXPONENT; i++)
        estimate->quantities[i].error = HUGE_VAL;
}

static void explain_kind(hlsing_context *context, hlsing_estimate *estimate,
                         const hl_collapse *found, const hl_start *start)
{
    const hl_measurement takeover = convert_time(start, found->takeover);
    if (start->asymmetry > VISIBLE_ASYMMETRY) {
        /* The least real asymmetry turns a symmetric blow-up into a generic one. */
        if (!found->is_settled || !found->is_generic)
            leave_kind_open(estimate);
        HL_REMARK(context, estimate,
                  "the state was taken as symmetric, as it is to %.0e; a real asymmetry would "
                  "choose among the places that are alike, and may change the exponents",
                  start->asymmetry);
    } else if (found->is_settled) {
        if (found->is_generic)
            HL_REMARK(context, estimate,
                      "the flow is not mirror-symmetric about this blow-up, so it lies off the "
                      "minima of u0 and its exponents are not those of a symmetric one");
    } else if (takeover.error < TAKEOVER_FACTOR * takeover.value &&
               found->takeover.value > HL_DEEPEST * found->time.value &&
               !found->places[0].is_on_axis) {
        leave_kind_open(estimate);
        estimate->quantities[HLSING_QUANTITY_TAKEOVER] = takeover;
        HL_REMARK(context, estimate,
                  "the data are nearly mirror-symmetric about the blow-up, so these exponents are "
                  "a transient; the asymmetry takes over at about T - t = %.0e, too late to follow "
                  "to its end",
                  takeover.value);
    } else {
        leave_kind_open(estimate);
        HL_REMARK(context, estimate,
                  "the exponents may be a transient, as they are if the data are nearly "
                  "mirror-symmetric about the blow-up; an asymmetry too slight to measure would "
                  "take over after T - t = %.0e T%s",
                  fmax(found->takeover.value / found->time.value, HL_DEEPEST),
                  start->error > 0 && !start->particles.is_mirrored
                      ? "; give a symmetric state between its mirror axes"
                      : "");
    }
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

static void explain_rest(hlsing_context *context, hlsing_estimate *estimate, const hl_start *start)
{
    hl_estimate_init(estimate, HLSING_METHOD_AUTO, 0);
    if (start->error > 0) {
        HL_REMARK(context, estimate,
                  "u is constant within the errors of the samples, so nothing is seen to make "
                  "vorticity and no blow-up is expected");
    } else {
        estimate->verdict = HLSING_VERDICT_NO_BLOWUP;
        HL_REMARK(context, estimate, "u0 is constant, so the vorticity is only carried along");
    }
}

bool hl_has_digits(const hlsing_estimate *estimate, int digits)
{
    const hl_measurement time = estimate->quantities[HLSING_QUANTITY_TIME];
    /* Half a unit in the last place of a number that starts with 1. */
    return estimate->verdict == HLSING_VERDICT_BLOWUP &&
           time.error <= 10 * hl_digits_error(digits) * pow(10, floor(log10(time.value)));
}

static void admit_fewer_digits(hlsing_context *context, hlsing_estimate *estimate, int digits,
                               bool is_from_state)
{
    char cause[HL_MESSAGE_SIZE];
    hl_format(context, cause, sizeof cause, "the time has fewer than %d digits, as %s", digits,
              is_from_state ? "the errors of the samples allow no more"
                            : "time stepping reached its limit of rounding or of work");
    hl_estimate_prepend_remark(context, estimate, cause);
}

static void conclude(hlsing_context *context, hlsing_estimate *estimate, const hl_collapse *found,
                     const hl_start *start, int digits)
{
    const double time = convert_time(start, found->time).value;
    const double doubt = found->is_found ? hl_collapse_doubt(found, start) : 0;
    const double stepping_error = found->time.error / found->time.value - doubt;
    hl_estimate_init(estimate, HLSING_METHOD_TIME_STEPPING, 0);
    if (found->is_found && isnormal(time))
        estimate->quantities[HLSING_QUANTITY_TIME].value = time;
    if (!(stepping_error <= WORST_STEPPING_ERROR) || !isnormal(time * DBL_EPSILON)) {
        explain_absence(context, estimate, time);
        return;
    }
    if (doubt > WORST_DOUBT) {
        HL_REMARK(context, estimate,
                  "the samples are too noisy or coarse to look so far ahead; try a finer grid");
        return;
    }
    describe(estimate, found, start);
    explain_kind(context, estimate, found, start);
    if (hl_collapse_count_ties(found) > 1) {
        estimate->quantities[HLSING_QUANTITY_LABEL].error = HUGE_VAL;
        estimate->quantities[HLSING_QUANTITY_LOCATION].error = HUGE_VAL;
        for (int i = 1; i < hl_collapse_count_ties(found); i++)
            if (found->places[i].is_on_axis != found->places[0].is_on_axis)
                leave_kind_open(estimate);
        HL_REMARK(context, estimate, "another place blows up at the same time, within the errors");
    }
    if (digits > 0 && !hl_has_digits(estimate, digits))
        admit_fewer_digits(context, estimate, digits, doubt > stepping_error);
}

hlsing_status hl_estimate_by_stepping(hlsing_context *context, hlsing_estimate *estimate,
                                      const hl_start *start, int digits)
{
    if (!start->is_forced) {
        explain_rest(context, estimate, start);
        return HLSING_OK;
    }
    hl_collapse found;
    HL_TRY(
        hl_collapse_find(context, &found, start, digits > 0 ? digits : HLSING_DEFAULT_FLOW_DIGITS));
    conclude(context, estimate, &found, start, digits);
    return HLSING_OK;
}

static bool agree(const hlsing_estimate *summed, const hlsing_estimate *stepped,
                  hlsing_quantity quantity)
{
    const hl_measurement first = summed->quantities[quantity];
    const hl_measurement second = stepped->quantities[quantity];
    return fabs(first.value - second.value) <= first.error + second.error;
}

bool hl_confirm_series(hlsing_context *context, hlsing_estimate *summed,
                       const hlsing_estimate *stepped)
{
    if (summed->verdict != HLSING_VERDICT_BLOWUP)
        return true;
    summed->cells = stepped->cells;
    summed->cell = stepped->cell;
    for (int i = 0; i < stepped->place_count; i++)
        hl_estimate_add_place(summed, stepped->places[i]);
    if (stepped->kind == HLSING_KIND_UNDECIDED)
        leave_kind_open(summed);
    if (agree(summed, stepped, HLSING_QUANTITY_TIME) &&
        agree(summed, stepped, HLSING_QUANTITY_SCALING_EXPONENT))
        return true;
    summed->verdict = HLSING_VERDICT_INCONCLUSIVE;
    HL_REMARK(context, summed,
              "the series disagrees with time stepping; try a higher order or another method");
    return false;
}
