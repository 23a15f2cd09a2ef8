#include "analysis/bkm/verdict.h"

#include <math.h>

enum {
    POWER_STEPS = 21, /* reach (T - t)^2.5 */
    MOST_TAILS = 48,  /* reaches SHORTEST_TAIL from HLSING_MAX_TERMS */
    SHORTEST_TAIL = 6 /* leaves two degrees of freedom after the law and its correction */
};

static const double TAIL_SHRINK = 0.7;         /* two steps halve a tail */
static const double EXPONENT_TOLERANCE = 1.25; /* relative; a larger error says nothing */
static const double WORTH_SHRINKING = 0.8;     /* of the error, to prefer a shorter tail */
static const double LEAST_GROWTH = 0.7;        /* in the logarithm: a doubling */
static const double TREND_SHARE = 0.1;         /* of the record, for a tail to show its trend */
static const double FAR_AWAY = 2;              /* in lengths of the record */

/* A later tail may miss the growth that a law predicts by a share, which corrections to the law
 * explain, or by some multiples of the scatter, which the noise of its two ends does. */
static const double GROWTH_TOLERANCE = 0.25;
static const double SCATTER_TOLERANCE = 4;

/* In half-widths. Dozens of tails are asked for a sign, and none may give it by chance. */
static const double CLEAR_MARGIN = 2;

/* In spans of a tail: how far a correction that fades can mask the drift of a logarithm. */
static const double CANCELLING_SPAN = 16;

/* The powers of T - t that are tried as corrections that fade. */
static const double LEAST_FADING = 0.5;
static const double POWER_SPACING = 0.1;

/* Ratios of two corrections' misfits: enough for a remark, and enough to rule one out. */
static const double BETTER_MISFIT = 0.25;
static const double DECISIVE_MISFIT = 0.002;

static const double DEVIATIONS_IN_HALF_WIDTH = 3;

/* If T moves on at the rate r as the tail does, the correction shifts the exponent by 2 r times
 * itself. A double exponential has r = 1, and a true blow-up has r -> 0. */
static const double SETTLED_SHIFT = 0.85;
static const double RECEDING_SHIFT = 1.5;

/* From the whole record to its last few samples. */
typedef struct {
    const hl_record *record;
    int count;
    hl_tail_fit fits[MOST_TAILS];
} ladder;

bool hl_tail_fit_diverges(const hl_tail_fit *fit)
{
    return fit->law.is_converged && fit->growth.value > 0 && fit->bend.value > 0 &&
           isfinite(fit->log_time_left.value);
}

static double span_of(const hl_tail_fit *fit)
{
    return hl_record_span(fit->law.record, fit->law.count);
}

static double time_error(const hl_tail_fit *fit)
{
    return hl_law_time_left(&fit->law) * expm1(fit->log_time_left.error);
}

static bool is_settled(const hl_tail_fit *fit)
{
    const hl_fitted *exponent = &fit->exponent;
    return hl_tail_fit_diverges(fit) && exponent->error < EXPONENT_TOLERANCE * -exponent->value &&
           hypot(fabs(exponent->shift) + exponent->noise,
                 exponent->shift_noise / DEVIATIONS_IN_HALF_WIDTH) <
               SETTLED_SHIFT * -exponent->value;
}

/* Any smooth curve is a power law over a short enough stretch. */
static bool is_long_enough(const ladder *self, int index)
{
    const double range = self->record->highest - self->record->lowest;
    return index == 0 || self->fits[index].growth.value >= fmin(LEAST_GROWTH, range / 2);
}

/* True if some later tail grows much less than this law says, or much more. */
static bool is_abandoned(const ladder *self, int index)
{
    const hl_tail_fit *fit = self->fits + index;
    for (const hl_tail_fit *late = fit + 1; late < self->fits + self->count; late++) {
        const double expected =
            hl_law_level(&fit->law, 0) - hl_law_level(&fit->law, span_of(late) / span_of(fit));
        const double allowed = fmax(GROWTH_TOLERANCE * expected + late->growth.noise,
                                    SCATTER_TOLERANCE * fit->scatter);
        if (fabs(late->growth.value - expected) > allowed)
            return true;
    }
    return false;
}

/* A long tail can be precise and yet wrong, and then a later one disagrees with it. */
static bool is_contradicted(const ladder *self, int index)
{
    const hl_tail_fit *fit = self->fits + index;
    for (int i = index + 1; i < self->count; i++) {
        const hl_tail_fit *late = self->fits + i;
        if (is_settled(late) && is_long_enough(self, i) &&
            fabs(late->exponent.value - fit->exponent.value) >
                late->exponent.error + fit->exponent.error)
            return true;
    }
    return false;
}

static void inherit_error(hl_fitted *fitted, const hl_fitted *longer)
{
    fitted->error = fmax(fitted->error, longer->error);
}

/* The correction can vanish by chance in one tail, and choosing the best would seek that out. So
 * each takes the errors of the next longer one, and of all that are up to so many times as long. */
static void inherit_errors(ladder *self, double span_ratio)
{
    for (int i = self->count - 1; i > 0; i--) {
        hl_tail_fit *fit = self->fits + i;
        for (int j = i - 1;
             j == i - 1 || (j >= 0 && span_of(self->fits + j) < span_ratio * span_of(fit)); j--) {
            const hl_tail_fit *longer = self->fits + j;
            inherit_error(&fit->log_time_left, &longer->log_time_left);
            inherit_error(&fit->exponent, &longer->exponent);
            inherit_error(&fit->log_amplitude, &longer->log_amplitude);
        }
    }
}

static const hl_tail_fit *find_blowup(const ladder *self)
{
    const hl_tail_fit *best = NULL;
    for (int i = 0; i < self->count; i++) {
        const hl_tail_fit *fit = self->fits + i;
        if (is_settled(fit) && is_long_enough(self, i) && !is_abandoned(self, i) &&
            !is_contradicted(self, i) &&
            (best == NULL || time_error(fit) < WORTH_SHRINKING * time_error(best)))
            best = fit;
    }
    return best;
}

/* The least error of `best` that some tail vouches for. */
static void vouch(double *error, const hl_fitted *best, const hl_fitted *other)
{
    *error = fmin(*error, fabs(other->value - best->value) + other->error);
}

/* Whether some correction that fades explains the tail far better than a logarithm does. */
static bool fades(const hl_tail_fit *fit)
{
    if (!hl_tail_fit_diverges(fit))
        return false;
    const double allowed = DECISIVE_MISFIT * hl_correct_tail(fit, 0).misfit;
    for (int step = 0; step < POWER_STEPS; step++)
        if (hl_correct_tail(fit, LEAST_FADING + step * POWER_SPACING).misfit < allowed)
            return true;
    return false;
}

/* A logarithmic factor makes the exponent drift far less than it displaces it, and so can hide
 * behind errors that allow only for a correction that fades. */
static void allow_for_logarithm(hl_judgement *judgement, const ladder *self, int index)
{
    hl_tail_fit *best = &judgement->best;
    const hl_tail_fit *twice_as_long = self->fits + FLINT_MAX(index - 2, 0);
    if (fades(best) && fades(twice_as_long))
        return;
    const hl_tail_fit rival = hl_correct_tail(best, 0);
    const bool drifts = fabs(rival.exponent.shift) > CLEAR_MARGIN * rival.exponent.shift_noise;
    judgement->has_logarithm = drifts && rival.misfit < BETTER_MISFIT * best->misfit;
    ladder other = {.record = self->record};
    for (int i = 0; i < self->count; i++)
        if (is_settled(self->fits + i))
            other.fits[other.count++] = hl_correct_tail(self->fits + i, 0);
    inherit_errors(&other, CANCELLING_SPAN);
    double time = HUGE_VAL;
    double exponent = HUGE_VAL;
    for (int i = 0; i < other.count; i++) {
        vouch(&time, &best->log_time_left, &other.fits[i].log_time_left);
        vouch(&exponent, &best->exponent, &other.fits[i].exponent);
    }
    best->log_time_left.error = fmax(best->log_time_left.error, time);
    best->exponent.error = fmax(best->exponent.error, exponent);
    if (judgement->has_logarithm)
        best->log_amplitude.error = HUGE_VAL;
}

/* The sign, or 0 if the noise leaves it open. */
static int clear_sign(const hl_fitted *fitted)
{
    return fabs(fitted->value) > CLEAR_MARGIN * fitted->noise ? (fitted->value > 0 ? 1 : -1) : 0;
}

static bool accelerates(const hl_tail_fit *fit)
{
    return hl_tail_fit_diverges(fit) && clear_sign(&fit->growth) > 0 && clear_sign(&fit->bend) > 0;
}

/* Why this tail rules out a blow-up, or NULL. */
static const char *find_objection(const hl_tail_fit *fit, double record_span)
{
    if (clear_sign(&fit->growth) < 0)
        return "the values fall at the end of the record";
    if (clear_sign(&fit->growth) == 0)
        return NULL;
    if (clear_sign(&fit->bend) < 0)
        return "the growth rate falls at the end of the record";
    if (FAR_AWAY * record_span * expm1(fit->bend.value + fit->bend.noise) < span_of(fit))
        return "the growth is about exponential";
    const hl_fitted *exponent = &fit->exponent;
    if (accelerates(fit) &&
        exponent->shift + exponent->shift_noise < RECEDING_SHIFT * exponent->value)
        return "the fitted time recedes as the record goes on, as for a double exponential";
    return NULL;
}

/* Flat within its noise, or ending no higher than its first half. */
static bool is_level(const ladder *self)
{
    const hl_record *record = self->record;
    for (int i = 0; i < record->count / 2; i++)
        if (record->samples[i].level >= hl_record_tail(record, 1)->level)
            return true;
    const hl_fitted *growth = &self->fits[0].growth;
    return clear_sign(growth) == 0 && growth->value + growth->noise < LEAST_GROWTH;
}

/* The latest tail that shows a trend decides. */
static void explain(hl_judgement *judgement, const ladder *self)
{
    const hl_record *record = self->record;
    const double record_span = hl_record_span(record, record->count);
    *judgement = (hl_judgement){HLSING_VERDICT_INCONCLUSIVE,
                                "the samples are too few or too noisy to tell a blow-up from "
                                "exponential growth",
                                .best = self->fits[0]};
    for (int i = self->count - 1; i >= 0; i--) {
        const hl_tail_fit *fit = self->fits + i;
        if (fit->law.count < TREND_SHARE * record->count &&
            span_of(fit) < TREND_SHARE * record_span)
            continue;
        const char *objection = find_objection(fit, record_span);
        if (objection != NULL) {
            judgement->verdict = HLSING_VERDICT_NO_BLOWUP;
            judgement->reason = objection;
            return;
        }
        if (accelerates(fit)) {
            judgement->best = *fit;
            judgement->reason = "the growth is faster than exponential but has not settled on a "
                                "power law; go on for longer or, if the run lost its resolution, "
                                "leave out the last samples";
            return;
        }
    }
    if (is_level(self)) {
        judgement->verdict = HLSING_VERDICT_NO_BLOWUP;
        judgement->reason = "the values do not grow";
    }
}

hlsing_status hl_record_judge(hl_judgement *judgement, const hl_record *record)
{
    ladder self = {.record = record};
    int count = record->count;
    do {
        HL_TRY(hl_fit_tail(self.fits + self.count++, record, count, HLSING_RESIDUAL_AUTO));
        count = (int)ceil(TAIL_SHRINK * count);
    } while (count >= SHORTEST_TAIL && self.count < MOST_TAILS &&
             hl_record_span(record, count) > 0);

    inherit_errors(&self, 1);
    const hl_tail_fit *best = find_blowup(&self);
    if (best != NULL) {
        *judgement = (hl_judgement){HLSING_VERDICT_BLOWUP, "", .best = *best};
        allow_for_logarithm(judgement, &self, (int)(best - self.fits));
    } else {
        explain(judgement, &self);
    }
    return HLSING_OK;
}
