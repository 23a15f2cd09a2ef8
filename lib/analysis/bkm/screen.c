#include "analysis/bkm/screen.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/bkm/uncertainty.h"

enum {
    NEIGHBOURS = 16,   /* on one side, to show what is usual there */
    FEWEST_BEFORE = 6, /* an odd end; fewer can fit the law closely by chance */
    LONGEST_BURST = 4, /* of values in which an instability overflows */
    SHORTEST_PLATEAU = 3
};

static const double ODD_RATIO = 8;     /* to what is usual; noise never comes near it */
static const double BURST_JUMP = 4;    /* in steps; growth that levels off is no burst */
static const double LEAST_MISS = 0.02; /* in the logarithm; less does not change a verdict */

static double level(const hl_record *record, int index)
{
    return record->samples[index].level;
}

static double rise_to(const hl_record *record, int index)
{
    return level(record, index) - level(record, index - 1);
}

static void cut_end(hl_record *record, int kept, const char *cause)
{
    const int cut = record->count - kept;
    if (cut > 0 && kept > 0)
        HL_RECORD_NOTE(record, "left out %d sample%s after time %.15g: %s", cut,
                       cut == 1 ? "" : "s", record->samples[kept - 1].time, cause);
    record->count = kept;
}

static void drop_final_zeros(hl_record *record)
{
    int kept = record->count;
    while (kept > 0 && isinf(level(record, kept - 1)))
        kept--;
    cut_end(record, kept, "the values are zero");
}

/* Adaptive steps end below the last digit of the time. The samples just before that have lost
 * most of their distance from T, so a quarter of the decades go with them. */
static void drop_stalled_end(hl_record *record)
{
    const double end = hl_record_tail(record, 1)->time;
    int kept = record->count;
    while (kept > 0 && record->samples[kept - 1].time == end)
        kept--;
    if (kept < FEWEST_BEFORE || level(record, record->count - 1) - level(record, kept) <=
                                    fmax(fabs(rise_to(record, kept)) / 2, LEAST_MISS))
        return;
    const double tick = end - record->samples[kept - 1].time;
    const double margin = tick * pow(hl_record_span(record, record->count) / tick, 0.25);
    while (kept > FEWEST_BEFORE && end - record->samples[kept - 1].time < margin)
        kept--;
    cut_end(record, kept, "the times have too few digits");
}

/* How far a sample lies outside the range of the two beside it. */
static double excursion(const hl_record *record, int index)
{
    const double before = rise_to(record, index);
    const double after = -rise_to(record, index + 1);
    return before * after > 0 ? fmin(fabs(before), fabs(after)) : 0;
}

/* Not a smooth peak, whose sides are steeper than its top, nor noise, which has many peaks. */
static bool is_spike(const hl_record *record, int index)
{
    const double own = excursion(record, index);
    if (own < LEAST_MISS)
        return false;
    const double before = index > 1 ? fabs(rise_to(record, index - 1)) : HUGE_VAL;
    const double after = fabs(rise_to(record, index + 2));
    const int last = FLINT_MIN(index + NEIGHBOURS, record->count - 2);
    for (int i = FLINT_MAX(index - NEIGHBOURS, 1); i <= last; i++)
        if (i != index && (abs(i - index) == 1 ? 1 : ODD_RATIO) * excursion(record, i) >= own)
            return false;
    return own > fmin(before, after) &&
           isfinite(level(record, index - 1) + level(record, index + 1));
}

/* The last sample but one is spared, as an odd last one makes it look like a spike. */
static void drop_spikes(hl_record *record)
{
    double *is_odd = record->scratch;
    for (int i = 0; i < record->count; i++)
        is_odd[i] = i > 0 && i + 2 < record->count && is_spike(record, i);
    int kept = 0;
    double first_time = 0;
    for (int i = record->count - 1; i >= 0; i--)
        first_time = is_odd[i] > 0 ? record->samples[i].time : first_time;
    for (int i = 0; i < record->count; i++)
        if (is_odd[i] == 0)
            record->samples[kept++] = record->samples[i];
    if (kept < record->count)
        HL_RECORD_NOTE(record, "left out %d lone spike%s, from time %.15g", record->count - kept,
                       record->count - kept == 1 ? "" : "s", first_time);
    record->count = kept;
}

static void keep_after_last_zero(hl_record *record)
{
    int first = record->count;
    while (first > 0 && isfinite(level(record, first - 1)))
        first--;
    record->count -= first;
    memmove(record->samples, record->samples + first,
            (size_t)record->count * sizeof *record->samples);
}

/* The rise to a sample, in units of the largest that those before it lead one to expect; 0 if
 * they show nothing. */
static double jump_to(const hl_record *record, int index)
{
    const hl_sample *sample = record->samples + index;
    double step = 0;
    double wait = 0;
    for (int i = FLINT_MAX(index - NEIGHBOURS, 0) + 1; i < index; i++) {
        if (!isfinite(rise_to(record, i)))
            return 0;
        step = fmax(step, fabs(rise_to(record, i)));
        wait = fmax(wait, record->samples[i].time - record->samples[i - 1].time);
    }
    if (wait == 0 || fabs(rise_to(record, index)) < LEAST_MISS)
        return 0;
    return rise_to(record, index) / (step * fmax((sample->time - sample[-1].time) / wait, 1));
}

/* A run that has failed may go on to print rounding errors. */
static void drop_collapsed_end(hl_record *record)
{
    double highest = -HUGE_VAL;
    for (int first = record->count - 1; first >= FEWEST_BEFORE; first--) {
        highest = fmax(highest, level(record, first));
        if (level(record, first - 1) - highest > -rise_to(record, first) / 2 &&
            jump_to(record, first) < -ODD_RATIO) {
            cut_end(record, first, "the values collapse");
            return;
        }
    }
}

/* Whether the sample breaks with the law of those just before it. */
static hlsing_status test_break(bool *is_break, const hl_record *record, int index)
{
    const double jump = jump_to(record, index);
    const int before = FLINT_MIN(index, NEIGHBOURS);
    hl_record part = *record;
    part.count = index;
    *is_break = isinf(jump);
    const bool is_last = index + 1 == record->count;
    if (*is_break || hl_record_span(&part, before) == 0 ||
        !(is_last || jump < 0 || jump > BURST_JUMP))
        return HLSING_OK;
    for (int i = index - before; i <= index; i++)
        if (isinf(level(record, i)))
            return HLSING_OK;
    hl_tail_fit without;
    hl_tail_fit with;
    HL_TRY(hl_fit_tail(&without, &part, before, HLSING_RESIDUAL_AUTO));
    const double age = hl_law_age(&without.law, record->samples + index);
    if (fabs(hl_law_level(&without.law, age) - level(record, index)) < LEAST_MISS)
        return HLSING_OK;
    part.count++;
    HL_TRY(hl_fit_tail(&with, &part, before + 1, HLSING_RESIDUAL_AUTO));
    /* The law can pass through any high last sample, by putting T just behind it. */
    *is_break = fabs(jump) > ODD_RATIO || with.scatter > ODD_RATIO * without.scatter;
    return HLSING_OK;
}

/* A value that fills the rest of a buffer counts once. */
static hlsing_status drop_odd_end(hl_record *record)
{
    int filled = record->count - 1;
    while (filled > 0 && rise_to(record, filled) == 0)
        filled--;
    const int end = filled + 2 < record->count ? filled + 1 : record->count;
    for (int first = FLINT_MAX(end - LONGEST_BURST, FEWEST_BEFORE); first < end; first++) {
        bool is_break = false;
        HL_TRY(test_break(&is_break, record, first));
        if (is_break) {
            cut_end(record, first, "the values break with those before");
            break;
        }
    }
    return HLSING_OK;
}

hlsing_status hl_record_screen(hl_record *record)
{
    drop_final_zeros(record);
    if (record->count == 0)
        return HLSING_OK;
    drop_stalled_end(record);
    drop_collapsed_end(record);
    drop_spikes(record);
    hl_record_find_range(record);
    HL_TRY(drop_odd_end(record));
    keep_after_last_zero(record);
    hl_record_find_range(record);
    return HLSING_OK;
}

int hl_record_find_plateau(const hl_record *record)
{
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;
    for (int first = record->count - 1; first >= FEWEST_BEFORE; first--) {
        lowest = fmin(lowest, level(record, first));
        highest = fmax(highest, level(record, first));
        if (record->count - first >= SHORTEST_PLATEAU &&
            fmin(rise_to(record, first - 1), lowest - level(record, first - 2)) >
                2 * (highest - lowest))
            return first;
    }
    return 0;
}
