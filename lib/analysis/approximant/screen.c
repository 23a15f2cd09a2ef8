#include "analysis/approximant/screen.h"

#include <math.h>
#include <string.h>

#include "analysis/approximant/approximant.h"
#include "analysis/approximant/ensemble.h"
#include "analysis/approximant/surprise.h"
#include "base/memory.h"

enum {
    WITNESSES = 4,     /* terms in a row that are not all predicted by chance */
    SLOW_PATTERN = 24, /* terms, within which a series shows its pattern */
    LONG_NOISE = 16    /* terms, from which on noise shows a slope of its own */
};

/* In bits. Sound terms do not surprise this much more than all their witnesses. */
static const double JUMP = 8;
/* Terms that surprise this much have hardly a right digit. */
static const double PATTERNLESS = -4;
/* Terms whose sizes change by this much, at rates that differ by no more than that, are on their
 * way to no last term. */
static const double LEAST_TREND = 8;
static const double MOST_BEND = 1;
static const double MOST_JERK = 0.05;
/* No one writes down a polynomial with this many, unless it is a series that was cut. */
static const double COMPUTED_BITS = 40;

typedef struct {
    hlsing_context *context;
    char *remark;
    hl_terms terms; /* shortened as flaws are found */
    int begin;      /* of those that are kept */
    bool is_flawed;
    double noise; /* the binary logarithm of its size at index 0 */
    double noise_decay;
} screen;

static void note(screen *self, const char *what, int index, const char *why)
{
    const size_t used = strlen(self->remark);
    hl_format(self->context, self->remark + used, HL_MESSAGE_SIZE - used, "%s%s power %d %s",
              used > 0 ? "; " : "", what, hl_terms_power(&self->terms, index), why);
    self->is_flawed = true;
}

/* Gives the index of the run's first term. */
static int measure_up_to(hl_streak *run, const screen *self, int end)
{
    const int first = FLINT_MAX(end - HL_RUN_LENGTH, self->begin);
    hl_streak_measure(run, &self->terms, first, 1, end - first, -1);
    return first;
}

static double worst_of(const hl_streak *run, int begin, int end)
{
    double worst = -HUGE_VAL;
    for (int i = FLINT_MAX(begin, 0); i < end && i < run->length; i++)
        worst = fmax(worst, run->surprises[i]);
    return worst;
}

static double worst_before(const hl_streak *run, int place)
{
    return worst_of(run, place - WITNESSES, place);
}

static bool jumps_at(const hl_streak *run, int place)
{
    const double before = worst_before(run, place);
    return !run->is_rounding[place] && before <= HL_PREDICTED &&
           run->surprises[place] >= before + JUMP;
}

static bool is_short_and_computed(const hl_terms *terms)
{
    const double bits = hl_terms_bits(terms, 0, terms->count);
    return terms->count < SLOW_PATTERN && isfinite(bits) && bits > COMPUTED_BITS;
}

/* The terms of a polynomial foretell its end, plunge towards it, or have no pattern and no trend.
 */
static bool is_padded(const screen *self)
{
    hl_streak run;
    measure_up_to(&run, self, self->terms.count + 1);
    const int zero = run.length - 1;
    if (jumps_at(&run, zero))
        return true;
    const hl_terms *terms = &self->terms;
    const double early = hl_terms_log_radius(terms, 0, terms->count / 2 + 1);
    const double late = hl_terms_log_radius(terms, terms->count / 2, terms->count);
    if (is_short_and_computed(terms))
        return worst_of(&run, zero - 1, zero + 1) > 2 * HL_PREDICTED;
    if (worst_before(&run, zero) <= PATTERNLESS)
        return run.surprises[zero] > PATTERNLESS && late - early <= MOST_BEND;
    return fabs(late - early) <= MOST_BEND && fabs(late + early) / 2 * terms->count >= LEAST_TREND;
}

/* A jump is one odd term if the next terms follow from its prediction. Otherwise the series may
 * only be taking a new turn. Gives its index, or -1. */
static int find_odd_in_run(const screen *self, int first, int step, int length, int last_suspect)
{
    hl_streak run;
    hl_streak mended;
    hl_streak_measure(&run, &self->terms, first, step, length, -1);
    for (int i = WITNESSES; i <= last_suspect; i++) {
        if (!jumps_at(&run, i))
            continue;
        hl_streak_measure(&mended, &self->terms, first, step, length, i);
        const bool is_alone = worst_of(&mended, i + 1, i + WITNESSES) < run.surprises[i] - JUMP / 2;
        return is_alone ? first + i * step : -1;
    }
    return -1;
}

/* Runs overlap by half, as their first terms are poorly predicted. The first terms of all are
 * predicted from the later ones. */
static hlsing_status find_odd_term(const screen *self, int *odd)
{
    const int count = self->terms.count;
    const int length = FLINT_MIN(count, HL_RUN_LENGTH);
    *odd = find_odd_in_run(self, count - length, 1, length, length - 1);
    for (int first = count - length; *odd < 0 && first > FLINT_MAX(count - HL_WIDEST, 0);) {
        HL_TRY(hl_progress(self->context, "screening", 1 - (double)first / count));
        first = FLINT_MAX(first - length / 2, 0);
        *odd = find_odd_in_run(self, first, 1, length, length - WITNESSES);
    }
    if (*odd < 0)
        *odd = find_odd_in_run(self, length - 1, -1, length, length - WITNESSES);
    return HLSING_OK;
}

/* Approximants need terms in a row, and the first ones can be spared as well as the last. */
static void keep_longer_side(screen *self, int odd)
{
    if (odd < self->terms.count - 1 - odd) {
        note(self, "the term of", odd, "does not fit the others, so only those after it were used");
        self->begin = odd + 1;
    } else {
        note(self, "the term of", odd,
             "does not fit the others, so only those before it were used");
        self->terms.count = odd;
    }
}

/* The place after the last witnesses of a pattern, or 0. */
static int end_of_pattern(const hl_streak *run)
{
    int end = run->length;
    while (end > 0 && worst_before(run, end) > HL_PREDICTED)
        end--;
    return end;
}

/* True if the logarithms of the last terms lie on a smooth curve, as those of q^(n^2) do. */
static bool ends_smoothly(const hl_terms *terms)
{
    for (int i = terms->count - WITNESSES; i < terms->count; i++) {
        const double outer = hl_terms_log_size(terms, i) - hl_terms_log_size(terms, i - 3);
        const double inner = hl_terms_log_size(terms, i - 1) - hl_terms_log_size(terms, i - 2);
        if (!(fabs(outer - 3 * inner) < MOST_JERK))
            return false;
    }
    return true;
}

static bool ends_patternless(const hl_streak *run)
{
    const int begin = FLINT_MAX(end_of_pattern(run), run->length - 2 * WITNESSES);
    int patternless = 0;
    for (int i = begin; i < run->length; i++)
        patternless += run->surprises[i] > PATTERNLESS;
    return patternless > 1 && 2 * patternless >= run->length - begin;
}

/* The noise that drowns the last terms is in the earlier ones too. It lies on a line, as that of a
 * transform on a circle does. False if that is not well below any earlier term, as the series is
 * then erratic by nature. */
static bool find_noise(screen *self, int start)
{
    const hl_terms *terms = &self->terms;
    if (!hl_terms_get(terms, terms->count - 1)->is_ball)
        return false;
    const int length = terms->count - start;
    const double decay =
        length < LONG_NOISE ? 0 : hl_terms_log_radius(terms, start + length / 4, terms->count);
    double noise = -HUGE_VAL;
    for (int i = start + length / 2; i < terms->count; i++)
        noise = fmax(noise, hl_terms_log_size(terms, i) + decay * i);
    const int highest = hl_terms_highest(terms, self->begin, start, -decay);
    if (highest < 0 ||
        !(noise - decay * highest < hl_terms_log_size(terms, highest) + HL_PREDICTED))
        return false;
    self->noise = noise + 1;
    self->noise_decay = decay;
    return true;
}

static void cut_patternless_end(screen *self)
{
    if (self->terms.count - self->begin < HL_FEWEST_TERMS)
        return;
    hl_streak run;
    int first = measure_up_to(&run, self, self->terms.count);
    if (!ends_patternless(&run) || ends_smoothly(&self->terms))
        return;
    /* Bisects for a run within which the pattern ends. */
    int low = self->begin;
    int high = self->terms.count;
    while (end_of_pattern(&run) == 0 || end_of_pattern(&run) > run.length - WITNESSES / 2) {
        *(end_of_pattern(&run) == 0 ? &high : &low) = first + run.length;
        if (high - low <= WITNESSES || high - self->begin <= HL_RUN_LENGTH)
            break;
        first = measure_up_to(&run, self, FLINT_MAX((low + high) / 2, self->begin + HL_RUN_LENGTH));
    }
    const int end = end_of_pattern(&run);
    if (end == 0)
        return;
    const bool is_abrupt = end < run.length && jumps_at(&run, end);
    if (!is_abrupt && !find_noise(self, first + end))
        return;
    note(self, "the terms after", first + end - 1,
         "were left out, as they follow no pattern and may be noise or overflow");
    self->terms.count = first + end;
}

static hlsing_status copy_sound_terms(const screen *self, hlsing_sequence **sound)
{
    const hlsing_sequence *sequence = self->terms.sequence;
    const int length = hl_terms_power(&self->terms, self->terms.count - 1) + 1;
    double bytes = 0;
    for (int n = 0; n < length; n++)
        bytes += (double)hl_number_bits(sequence->terms + n) / 8 + sizeof(hl_number);
    HL_TRY(hl_check_memory(self->context, "the terms", bytes));
    HL_TRY(hl_sequence_create(self->context, sound, length));
    for (int i = self->begin; i < self->terms.count; i++) {
        hl_number *term = (*sound)->terms + hl_terms_power(&self->terms, i);
        const double noise = ceil(self->noise - self->noise_decay * i);
        if (isfinite(noise)) {
            const double bits = fmax(hl_terms_log_size(&self->terms, i) - noise, 0);
            hl_number_get_arb(hl_number_as_ball(term), hl_terms_get(&self->terms, i),
                              (slong)bits + FLINT_BITS);
            arb_add_error_2exp_si(term->ball, (slong)noise);
        } else {
            hl_number_set(term, hl_terms_get(&self->terms, i));
        }
    }
    return HLSING_OK;
}

hlsing_status hl_screen(hlsing_context *context, hl_screening *screening,
                        const hlsing_sequence *sequence)
{
    *screening = (hl_screening){0};
    screen self = {context, screening->remark, .noise = -HUGE_VAL};
    hl_terms_init(&self.terms, sequence);
    if (self.terms.count < HL_FEWEST_TERMS)
        return HLSING_OK;
    if (self.terms.terminates) {
        if (!is_padded(&self))
            return HLSING_OK;
        note(&self, "the zeros after", self.terms.count - 1,
             "were left out as padding, since the terms before them do not lead to an end");
    }
    int odd = -1;
    HL_TRY(find_odd_term(&self, &odd));
    if (odd >= 0)
        keep_longer_side(&self, odd);
    cut_patternless_end(&self);
    return self.is_flawed ? copy_sound_terms(&self, &screening->sound) : HLSING_OK;
}
