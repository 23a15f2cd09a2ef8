#include "flow/stepping/core.h"

#include <math.h>

#include "base/context.h"

static const double SHALLOWEST = 1e-7;    /* in (T - t) / T, for a blow-up to count as found */
static const double SETTLED_DRIFT = 1e-5; /* of the exponents, over the cores kept */
static const double CORE_REACH = 10;      /* in widths */

int hl_find_peak(const double values[], int count)
{
    int peak = 0;
    for (int j = 1; j < count; j++)
        peak = fabs(values[j]) > fabs(values[peak]) ? j : peak;
    return peak;
}

/* The distance in z from one particle on to another. */
static double distance_on(const hl_flow *flow, int from, int to)
{
    double distance = 0;
    for (int j = from; j != to; j = (j + 1) % flow->count)
        distance += flow->gaps[j];
    return distance;
}

/* A collapse that changes its shape leaves peaks behind, no farther from it than they are wide. */
static bool is_left_behind(const hl_flow *flow, int other, int peak)
{
    const int count = flow->count;
    const double *gradients = flow->rates + count;
    int ends[2] = {other, other};
    for (int side = 0; side < 2; side++)
        while (ends[side] != peak && gradients[ends[side]] / gradients[other] > 0.5)
            ends[side] = (ends[side] + (side == 0 ? count - 1 : 1)) % count;
    return fmin(distance_on(flow, other, peak), distance_on(flow, peak, other)) <
           CORE_REACH * distance_on(flow, ends[0], ends[1]);
}

/* From the highest peak of u_z that belongs neither to the core nor to its image. */
static double find_rival(const hl_flow *flow, const hl_core *core, int peak, double axis)
{
    const int count = flow->count;
    const double *gradients = flow->rates + count;
    double highest = 0;
    for (int j = 0; j < count; j++) {
        const double height = fabs(gradients[j]);
        const double label = flow->labels[j] / (2 * HL_PI);
        const double distance = fabs(remainder(label - core->label, 1));
        const bool is_image = fabs(remainder(2 * axis - label - core->label, 1)) < distance - 1e-6;
        if (height > highest && height >= fabs(gradients[(j + 1) % count]) &&
            height >= fabs(gradients[(j + count - 1) % count]) && !is_image &&
            distance > CORE_REACH * core->width + 1e-6 && !is_left_behind(flow, j, peak))
            highest = height;
    }
    return 1 / sqrt(highest);
}

/* As u_z ~ (T - t)^-2 in a core of width (T - t)^c, the integral of u_z^p grows at the rate
 * (2p - c) / (T - t). That rate is also a mean of H[w], so two powers give both unknowns. */
hl_core hl_core_read(const hl_flow *flow, double time, double axis)
{
    const double *gradients = flow->rates + flow->count;
    const int peak = hl_find_peak(gradients, flow->count);
    double totals[3] = {0};
    double strains[3] = {0};
    for (int j = 0; j < flow->count; j++) {
        const double square = pow(gradients[j] / gradients[peak], 2);
        const double in_label = square * square * exp(flow->log_width[j]);
        const double in_space = in_label * exp(flow->state[j]);
        const double weights[] = {in_label, in_space, in_space * square};
        for (int i = 0; i < 3; i++) {
            totals[i] += weights[i];
            strains[i] += weights[i] * flow->rates[j];
        }
    }
    const double rate_in_label = -4 * strains[0] / totals[0];
    const double rate_of_fourth = -3 * strains[1] / totals[1];
    const double rate_of_sixth = -5 * strains[2] / totals[2];
    const double remaining = 4 / (rate_of_sixth - rate_of_fourth);
    hl_core core = {.remaining = remaining,
                    .time = time + remaining,
                    .scaling_exponent = 8 - rate_of_fourth * remaining,
                    .label_exponent = 8 - rate_in_label * remaining,
                    .label = flow->labels[peak] / (2 * HL_PI),
                    .width = totals[0] / (2 * HL_PI),
                    .position = hl_flow_position(flow, peak) / (2 * HL_PI)};
    core.rival = find_rival(flow, &core, peak, axis);
    const double image = 2 * axis - core.label - floor(2 * axis - core.label);
    if (image < core.label) {
        core.position = image - (core.position - core.label);
        core.label = image;
    }
    return core;
}

static hl_measurement follow_drift(double latest, double before, double earliest)
{
    return (hl_measurement){latest, fabs(latest - before) + fabs(before - earliest)};
}

/* The peak may have jumped between mirror images, so the errors of its place rest on the size of
 * the core instead. */
hl_collapse hl_core_conclude(const hl_core seen[HL_KEPT_CORES])
{
    const double depth = seen->remaining / seen->time;
    hl_collapse found = {
        .depth = depth,
        .lead = seen->rival / seen->time,
        .time = follow_drift(seen[0].time, seen[1].time, seen[2].time),
        .label = {seen->label, 4 * seen->width},
        .position = {seen->position, 10 * depth},
        .scaling_exponent = follow_drift(seen[0].scaling_exponent, seen[1].scaling_exponent,
                                         seen[2].scaling_exponent),
        .label_exponent =
            follow_drift(seen[0].label_exponent, seen[1].label_exponent, seen[2].label_exponent),
    };
    found.is_found = depth > 0 && depth < SHALLOWEST && found.time.error < SHALLOWEST * seen->time;
    found.is_settled = found.scaling_exponent.error + found.label_exponent.error < SETTLED_DRIFT;
    return found;
}

/* The Jacobian's exponent is 2 where u0' is not zero, and 1 + c/2 at a minimum. */
bool hl_collapse_is_generic(const hl_collapse *collapse)
{
    return collapse->scaling_exponent.value - collapse->label_exponent.value < 2.25;
}
