#include "analysis/approximant/growth.h"

#include <math.h>

/* Oscillation moves the envelope at each end of a span by about this many bits. */
static const double ENVELOPE_RIPPLE = 1;

/* As the order doubles, the suggested radius moves by the same factor each time if the terms go as
 * a power of n!, but by half the last change near a singularity. */
static const double LEAST_RUNAWAY = 0.1; /* bits, as for n!^0.1 */
static const double LEAST_PERSISTENCE = 0.85;

/* An exponent shifts the suggested radius by an amount that is known only to first order. */
static const double BEND_ALLOWANCE = 2;
/* Without an exponent, the terms may hold a factor 2^(c sqrt n) with c up to twice this. */
static const double STRETCH_ALLOWANCE = 3;

hl_growth hl_growth_measure(const hl_terms *terms)
{
    const int count = terms->count;
    const int half = (count - 1) / 2;
    hl_growth growth = {.log_radius = hl_terms_log_radius(terms, half, count),
                        .order = (double)terms->first / terms->stride + 0.75 * count,
                        .span = count - half};
    const double middle = hl_terms_log_radius(terms, half / 2, half + 1);
    const double before = middle - hl_terms_log_radius(terms, half / 4, half / 2 + 1);
    const double after = growth.log_radius - middle;
    if (after / before > LEAST_PERSISTENCE &&
        fabs(after) > LEAST_RUNAWAY + 2 * ENVELOPE_RIPPLE / growth.span)
        growth.pace = after > 0 ? HL_FALLS_FASTER : HL_GROWS_FASTER;
    return growth;
}

hl_placing hl_growth_place(const hl_growth *growth, const hl_singularity *singularity, slong scale)
{
    const bool has_exponent = isfinite(singularity->exponent.error);
    const double power = has_exponent ? singularity->exponent.value + 1 : 0;
    /* Terms of size n^-power suggest a radius that is off by this much. */
    const double bend = power < growth->order ? log2(1 - power / growth->order) : -HUGE_VAL;
    const double slack = 2 * singularity->angle.error + 3 * ENVELOPE_RIPPLE / growth->span +
                         (has_exponent ? 0 : STRETCH_ALLOWANCE / sqrt(growth->order));
    const double excess = log2(singularity->radius.value) + (double)scale - growth->log_radius;
    if (excess < BEND_ALLOWANCE * fmin(bend, 0) - slack)
        return HL_TOO_NEAR;
    return excess > BEND_ALLOWANCE * fmax(bend, 0) + slack ? HL_TOO_FAR : HL_CAUSES_GROWTH;
}
