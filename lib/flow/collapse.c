#include "flow/collapse.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* An error of the steps below this share of the start's own is lost in that. */
static const double NEGLIGIBLE_SHARE = 0.03;

static const double JOB_SHARE = 0.7; /* of one pair of runs */

/* In tolerances of the core. */
static const double EXPONENT_FLOOR = 30;

/* A lag is known only to about this factor. */
static const double LAG_FACTOR = 2;

/* An asymmetry grows more slowly than this power of 1 / (T - t). */
static const double FASTEST_ASYMMETRY = 0.25;

static double angle_between(double a, double b)
{
    return fabs(remainder(a - b, 2 * HL_PI));
}

static void compare_place(hl_place *place, const hl_collapse *coarse, double floor)
{
    const hl_place *other = coarse->places;
    for (const hl_place *each = other; each < coarse->places + coarse->place_count; each++)
        if (angle_between(each->position.value, place->position.value) <
            angle_between(other->position.value, place->position.value))
            other = each;
    if (place->is_on_axis && other->is_on_axis && place->label.value == other->label.value)
        return;
    place->position.error += angle_between(place->position.value, other->position.value) + floor;
    place->label.error += angle_between(place->label.value, other->label.value) + floor;
}

static void widen(hl_measurement *fine, hl_measurement coarse, double floor)
{
    fine->error += fabs(fine->value - coarse.value) + floor;
}

static hl_collapse compare(const hl_march *fine, const hl_collapse *coarse)
{
    hl_collapse found = fine->collapse;
    const double core_floor = EXPONENT_FLOOR * fine->run.tolerance.core;
    widen(&found.time, coarse->time, HL_ERROR_FLOOR * fine->tolerance * found.time.value);
    widen(&found.scaling_exponent, coarse->scaling_exponent, core_floor);
    widen(&found.label_exponent, coarse->label_exponent, core_floor);
    /* The asymmetry's growth slows as it takes over, which makes a factor of two. */
    widen(&found.takeover, coarse->takeover, found.takeover.value);
    /* Each step's error in the core moves it, however late. */
    const double place_floor = 2 * HL_PI * found.time.error / found.time.value;
    for (int i = 0; i < found.place_count; i++)
        compare_place(found.places + i, coarse, place_floor);
    found.is_settled = found.is_settled && found.is_generic == coarse->is_generic;
    return found;
}

/* The size of u_z on and about a particle of the start. */
static double find_forcing(const hl_particles *particles, double label)
{
    const double *labels = hl_row(particles, HL_ROW_LABEL);
    const double *slopes = hl_row(particles, HL_ROW_SLOPE);
    int nearest = 0;
    for (int j = 1; j < particles->count; j++)
        if (angle_between(labels[j], label) < angle_between(labels[nearest], label))
            nearest = j;
    const double bend = (hl_continue(particles, slopes, HL_ODD, nearest + 1) -
                         hl_continue(particles, slopes, HL_ODD, nearest - 1)) /
                        (2 * hl_row(particles, HL_ROW_SPACING)[nearest]);
    return fmin(fabs(slopes[nearest]) + fabs(bend), hl_largest_magnitude(slopes, particles->count));
}

/* An error in u_z feeds the vorticity all the while, so its effect grows as the square of the time.
 * Where u_z is weak and the flow amplifies it into the blow-up, its relative error counts instead.
 */
double hl_collapse_doubt(const hl_collapse *collapse, const hl_start *start)
{
    if (start->error == 0)
        return 0;
    const double span = fmax(collapse->time.value, 1);
    const double forcing = find_forcing(&start->particles, collapse->places[0].label.value);
    return start->error * span * fmax(span, 1 / forcing);
}

static void allow_for_start(hl_collapse *found, const hl_start *start)
{
    const double doubt = hl_collapse_doubt(found, start);
    found->time.error += doubt * found->time.value;
    for (int i = 0; i < found->place_count; i++) {
        const double shift = found->places[i].is_on_axis ? start->asymmetry : doubt;
        found->places[i].position.error += shift;
        found->places[i].label.error += shift;
    }
    /* The error itself may be the asymmetry that took over. */
    const double share = found->takeover.value / found->time.value;
    if (!start->particles.is_mirrored && !(pow(share, FASTEST_ASYMMETRY) > doubt)) {
        found->is_settled = false;
        found->takeover.error = HUGE_VAL;
    }
}

int hl_collapse_count_ties(const hl_collapse *collapse)
{
    const double spread = 2 * LAG_FACTOR * collapse->time.error / collapse->time.value;
    int count = 1;
    while (count < collapse->place_count && collapse->places[count].lag <= spread)
        count++;
    return count;
}

static hlsing_status march_both(hlsing_context *context, hl_march marches[HL_RUNS],
                                const hl_start *start, double tolerance)
{
    for (int i = 0; i < HL_RUNS; i++)
        marches[i] = (hl_march){.start = &start->particles,
                                .tolerance = tolerance * (i == HL_FINE ? 1 : HL_TOLERANCE_RATIO)};
    hl_job_allot(context, JOB_SHARE);
    const hlsing_status status =
        hl_play(context, hl_march_move, &marches[HL_FINE].voice, &marches[HL_COARSE].voice);
    for (int i = 0; i < HL_RUNS; i++)
        hl_run_clear(&marches[i].run);
    return status;
}

static hlsing_status refine(hlsing_context *context, hl_collapse *best, hl_march marches[HL_RUNS],
                            const hl_start *start, double wanted)
{
    const hl_collapse *fine = &marches[HL_FINE].collapse;
    const hl_collapse *coarse = &marches[HL_COARSE].collapse;
    double tolerance = hl_tolerance_for(wanted);
    *best = (hl_collapse){.time = {0, HUGE_VAL}};
    for (double tried = HUGE_VAL; tolerance != tried;) {
        tried = tolerance;
        HL_TRY(march_both(context, marches, start, tolerance));
        if (fine->is_found && coarse->is_found) {
            *best = compare(marches + HL_FINE, coarse);
            const double excess = best->time.error / best->time.value / wanted;
            if (excess > 1)
                tolerance = fmax(tolerance / (HL_TOLERANCE_RATIO * excess), HL_TIGHTEST_TOLERANCE);
        } else if (!best->is_found) {
            /* At a limit of work, fewer digits are better than none. */
            best->time.value = fmax(fine->time.value, coarse->time.value);
            wanted = HUGE_VAL;
            tolerance = hl_tolerance_for(wanted);
        }
    }
    return HLSING_OK;
}

hlsing_status hl_collapse_find(hlsing_context *context, hl_collapse *collapse,
                               const hl_start *start, int digits)
{
    hl_march *marches = hl_allocate(context, HL_RUNS, sizeof *marches);
    if (marches == NULL)
        return HLSING_ERROR_MEMORY;
    const double wanted = fmax(hl_digits_error(digits), NEGLIGIBLE_SHARE * start->error);
    const hlsing_status status = refine(context, collapse, marches, start, wanted);
    free(marches);
    if (status == HLSING_OK && collapse->is_found)
        allow_for_start(collapse, start);
    return status;
}
