#include "analysis/approximant/growth.h"

#include <math.h>

#include "analysis/approximant/envelope.h"
#include "analysis/approximant/trend.h"

enum {
    FEWEST_FOR_ENVELOPE = 48 /* terms, for three spans that each outlast a slow oscillation */
};

/* Oscillation moves the envelope at each end of a span by about this many bits. */
static const double ENVELOPE_RIPPLE = 1;

/* As the order doubles, the suggested radius moves by the same factor each time if the terms go as
 * a power of n!, but by half the last change near a singularity. */
static const double LEAST_RUNAWAY = 0.1; /* bits, as for n!^0.1 */
static const double LEAST_PERSISTENCE = 0.85;
static const double MOST_PERSISTENCE = 1.25;
/* Terms are said to grow as n! only from about its root on. */
static const double LEAST_FACTORIAL = 0.4;

/* The stretches that are neither a power law's nor a factorial's, and how far they may move when a
 * fifth of the terms is dropped. */
static const double LEAST_STRETCH = 0.1;
static const double MOST_STRETCH = 0.8;
static const double STRETCH_DRIFT = 0.1;
/* The limit's bias falls about as 1/n, which leaves four such moves to come. */
static const double LIMIT_MOVES = 10;

/* An exponent shifts the suggested radius by an amount that is known only to first order. */
static const double BEND_ALLOWANCE = 2;
/* Without an exponent, the terms may hold a factor 2^(c sqrt n) with c up to twice this; and the
 * suggested radius may have this many drifts to go, as it does for a factor exp(n^0.7). */
static const double STRETCH_ALLOWANCE = 3;
static const double DRIFTS_TO_COME = 4.5;

/* Zeros agree with either pattern of signs. */
static double find_direction(const hl_terms *terms, int begin)
{
    const int last = terms->count - 1;
    bool keeps_sign = true;
    bool alternates = true;
    for (int i = begin; i < last; i++) {
        const int product = hl_terms_sign(terms, i) * hl_terms_sign(terms, last);
        keeps_sign = keeps_sign && product >= 0;
        alternates = alternates && ((last - i) % 2 == 0 ? product : -product) >= 0;
    }
    if (keeps_sign)
        return 0;
    return alternates ? HL_PI : (double)NAN;
}

/* True if the last terms all curve upwards alike, so that no single one makes them seem to. */
static bool curves_evenly(const hl_terms *terms)
{
    double least = HUGE_VAL;
    double most = 0;
    for (int i = terms->count - 3; i < terms->count; i++) {
        const double curvature = hl_terms_log_size(terms, i) - 2 * hl_terms_log_size(terms, i - 2) +
                                 hl_terms_log_size(terms, i - 4);
        least = fmin(least, curvature);
        most = fmax(most, curvature);
    }
    return most < 2 * least;
}

static bool is_stretched(const hl_envelope *late, const hl_envelope *early)
{
    return late->least_stretch > LEAST_STRETCH && late->most_stretch < MOST_STRETCH &&
           early->least_stretch > 0 && early->most_stretch < 1 &&
           early->least_stretch < late->most_stretch + STRETCH_DRIFT &&
           early->most_stretch > late->least_stretch - STRETCH_DRIFT;
}

hl_growth hl_growth_measure(const hl_terms *terms)
{
    const int count = terms->count;
    const int half = (count - 1) / 2;
    hl_growth growth = {.log_radius = hl_terms_log_radius(terms, half, count),
                        .limit = {(double)NAN, HUGE_VAL},
                        .order = (double)terms->first / terms->stride + 0.75 * count,
                        .span = count - half,
                        .direction = find_direction(terms, half)};
    const double middle = hl_terms_log_radius(terms, half / 2, half + 1);
    const double before = middle - hl_terms_log_radius(terms, half / 4, half / 2 + 1);
    growth.drift = growth.log_radius - middle;
    const double persistence = growth.drift / before;
    const bool runs_away = persistence > LEAST_PERSISTENCE &&
                           fabs(growth.drift) > LEAST_RUNAWAY + 2 * ENVELOPE_RIPPLE / growth.span;
    /* An oscillation can bend the envelope of few terms as n! does. */
    const bool is_smooth = !isnan(find_direction(terms, half / 4)) && curves_evenly(terms);
    const bool is_steady =
        is_smooth || (count >= FEWEST_FOR_ENVELOPE && persistence < MOST_PERSISTENCE);

    const hl_envelope late = hl_envelope_fit(terms, count);
    const hl_envelope early = hl_envelope_fit(terms, hl_level_terms(count, 1));
    if (!isnan(growth.direction) && is_stretched(&late, &early)) {
        growth.pace = HL_STRETCHED;
        growth.limit = late.log_radius;
        growth.limit.error += early.log_radius.error +
                              LIMIT_MOVES * fabs(late.log_radius.value - early.log_radius.value);
    } else if (runs_away && growth.drift > 0) {
        growth.pace = HL_FALLS_FASTER;
    } else if (runs_away && growth.drift < -LEAST_FACTORIAL && is_steady) {
        growth.pace = HL_GROWS_FASTER;
    }
    return growth;
}

hl_placing hl_growth_place(const hl_growth *growth, const hl_singularity *singularity, slong scale)
{
    const bool has_exponent = isfinite(singularity->exponent.error);
    double slack = 2 * singularity->angle.error + 3 * ENVELOPE_RIPPLE / growth->span;
    double bend = 0; /* the true logarithm of the radius less the suggested one, to first order */
    if (has_exponent) {
        const double power = singularity->exponent.value + 1;
        bend = power < growth->order ? BEND_ALLOWANCE * log2(1 - power / growth->order) : -HUGE_VAL;
    } else {
        slack += STRETCH_ALLOWANCE / sqrt(growth->order);
        bend = growth->pace == HL_STRETCHED ? DRIFTS_TO_COME * growth->drift : 0;
    }
    const double excess = log2(singularity->radius.value) + (double)scale - growth->log_radius;
    if (excess < fmin(bend, 0) - slack)
        return HL_TOO_NEAR;
    return excess > fmax(bend, 0) + slack ? HL_TOO_FAR : HL_CAUSES_GROWTH;
}
