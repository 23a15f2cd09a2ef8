#include "analysis/bkm/verdict.h"

#include <math.h>

enum {
    MOST_WINDOWS = 48, /* reaches SMALLEST_WINDOW from HLSING_MAX_TERMS */
    SMALLEST_WINDOW = 6
};

static const double WINDOW_SHRINK = 0.7;
static const double EXPONENT_TOLERANCE = 1.25; /* relative */
static const double WORTH_SHRINKING = 0.8;     /* of the error, to prefer a shorter window */
static const double LEAST_GROWTH = 0.7;        /* in the logarithm: a doubling */
static const double TREND_SHARE = 0.1;         /* of the record, for a window to show its trend */
static const double FAR_AWAY = 2;              /* in lengths of the record */

/* If T moves on at the rate r as the window does, the correction shifts the exponent by 2 r times
 * itself. A double exponential has r = 1, and a true blow-up has r -> 0. */
static const double SETTLED_SHIFT = 0.85;
static const double RECEDING_SHIFT = 1.5;

/* From the whole record to its last few samples. */
typedef struct {
    const hl_record *record;
    int count;
    hl_window windows[MOST_WINDOWS];
} ladder;

bool hl_window_diverges(const hl_window *window)
{
    return window->law.is_converged && window->growth.value > 0 && window->bend.value > 0 &&
           isfinite(window->log_time_left.value);
}

static double span_of(const hl_window *window)
{
    return hl_record_span(window->law.record, window->law.count);
}

static double time_error(const hl_window *window)
{
    return hl_law_time_left(&window->law) * expm1(window->log_time_left.error);
}

static bool is_settled(const hl_window *window)
{
    const hl_fitted *exponent = &window->exponent;
    return hl_window_diverges(window) && exponent->error < EXPONENT_TOLERANCE * -exponent->value &&
           hypot(fabs(exponent->shift) + exponent->noise, exponent->shift_noise / 3) <
               SETTLED_SHIFT * -exponent->value;
}

/* Any smooth curve is a power law over a short enough stretch. */
static bool is_long_enough(const ladder *self, int index)
{
    const double range = self->record->highest - self->record->lowest;
    return index == 0 || self->windows[index].growth.value >= fmin(LEAST_GROWTH, range / 2);
}

/* True if some later window grows much less than this law says, or much more. */
static bool is_abandoned(const ladder *self, int index)
{
    const hl_window *window = self->windows + index;
    for (const hl_window *late = window + 1; late < self->windows + self->count; late++) {
        const double expected = hl_law_level(&window->law, 0) -
                                hl_law_level(&window->law, span_of(late) / span_of(window));
        const double allowed = fmax(expected / 4 + late->growth.noise, 4 * window->scatter);
        if (fabs(late->growth.value - expected) > allowed)
            return true;
    }
    return false;
}

/* A long window can be precise and yet wrong, and then a later one disagrees with it. */
static bool is_contradicted(const ladder *self, int index)
{
    const hl_window *window = self->windows + index;
    for (int i = index + 1; i < self->count; i++) {
        const hl_window *late = self->windows + i;
        if (is_settled(late) && is_long_enough(self, i) &&
            fabs(late->exponent.value - window->exponent.value) >
                late->exponent.error + window->exponent.error)
            return true;
    }
    return false;
}

static void inherit_error(hl_fitted *fitted, const hl_fitted *longer)
{
    fitted->error = fmax(fitted->error, longer->error);
}

/* The correction can vanish by chance in one window, and choosing the best would seek that out. */
static void inherit_errors(ladder *self)
{
    for (int i = self->count - 1; i > 0; i--) {
        hl_window *window = self->windows + i;
        const hl_window *longer = window - 1;
        inherit_error(&window->log_time_left, &longer->log_time_left);
        inherit_error(&window->exponent, &longer->exponent);
        inherit_error(&window->log_amplitude, &longer->log_amplitude);
    }
}

static const hl_window *find_blowup(const ladder *self)
{
    const hl_window *best = NULL;
    for (int i = 0; i < self->count; i++) {
        const hl_window *window = self->windows + i;
        if (is_settled(window) && is_long_enough(self, i) && !is_abandoned(self, i) &&
            !is_contradicted(self, i) &&
            (best == NULL || time_error(window) < WORTH_SHRINKING * time_error(best)))
            best = window;
    }
    return best;
}

/* The sign, or 0 unless it is certain enough to be asked of many windows in turn. */
static int clear_sign(const hl_fitted *fitted)
{
    return fabs(fitted->value) > 2 * fitted->noise ? (fitted->value > 0 ? 1 : -1) : 0;
}

static bool accelerates(const hl_window *window)
{
    return hl_window_diverges(window) && clear_sign(&window->growth) > 0 &&
           clear_sign(&window->bend) > 0;
}

/* Why this window rules out a blow-up, or NULL. */
static const char *find_objection(const hl_window *window, double record_span)
{
    if (clear_sign(&window->growth) < 0)
        return "the values fall at the end of the record";
    if (clear_sign(&window->growth) == 0)
        return NULL;
    if (clear_sign(&window->bend) < 0)
        return "the growth rate falls at the end of the record";
    if (FAR_AWAY * record_span * expm1(window->bend.value + window->bend.noise) < span_of(window))
        return "the growth is about exponential";
    const hl_fitted *exponent = &window->exponent;
    if (accelerates(window) &&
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
    const hl_fitted *growth = &self->windows[0].growth;
    return clear_sign(growth) == 0 && growth->value + growth->noise < LEAST_GROWTH;
}

/* The latest window that shows a trend decides. */
static void explain(hl_judgement *judgement, const ladder *self)
{
    const hl_record *record = self->record;
    const double record_span = hl_record_span(record, record->count);
    *judgement = (hl_judgement){HLSING_VERDICT_INCONCLUSIVE,
                                "the samples are too few or too noisy to tell a blow-up from "
                                "exponential growth",
                                self->windows[0]};
    for (int i = self->count - 1; i >= 0; i--) {
        const hl_window *window = self->windows + i;
        if (window->law.count < TREND_SHARE * record->count &&
            span_of(window) < TREND_SHARE * record_span)
            continue;
        const char *objection = find_objection(window, record_span);
        if (objection != NULL) {
            judgement->verdict = HLSING_VERDICT_NO_BLOWUP;
            judgement->reason = objection;
            return;
        }
        if (accelerates(window)) {
            judgement->best = *window;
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
        HL_TRY(hl_window_fit(self.windows + self.count++, record, count, true));
        count = (int)ceil(WINDOW_SHRINK * count);
    } while (count >= SMALLEST_WINDOW && self.count < MOST_WINDOWS &&
             hl_record_span(record, count) > 0);

    inherit_errors(&self);
    const hl_window *best = find_blowup(&self);
    if (best != NULL)
        *judgement = (hl_judgement){HLSING_VERDICT_BLOWUP, "", *best};
    else
        explain(judgement, &self);
    return HLSING_OK;
}
