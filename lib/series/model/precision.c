#include "series/model/precision.h"

#include <math.h>

enum {
    MARGIN = 32,
    PILOT_BITS = 16,
    SHORTEST_PILOT = 24,
    LONGEST_PILOT = 192,
    /* Data may hold numbers as far apart as 10^-HLSING_MAX_EXPONENT and its reciprocal. */
    LARGEST_LOSS = 16 * HLSING_MAX_EXPONENT
};

/* For orders so low that measuring would cost more than guessing wrong. */
static const hl_loss FIRST_GUESS = {64, 4};

void hl_accuracy_note(hl_accuracy *accuracy, const mag_t size, const mag_t radius)
{
    if (mag_is_zero(radius))
        return;
    if (mag_is_zero(size) || !mag_is_finite(radius)) {
        accuracy->is_blind = true;
        return;
    }
    const slong bits = fmpz_get_si(MAG_EXPREF(size)) - fmpz_get_si(MAG_EXPREF(radius)) - 1;
    accuracy->bits = FLINT_MIN(accuracy->bits, bits);
}

/* Gives the bits that the last run lost. */
static hlsing_status reach(const hl_trial *trial, double *lost, int order, slong bits,
                           slong precision)
{
    while (precision - bits < LARGEST_LOSS) {
        hl_accuracy accuracy = HL_PERFECT;
        HL_TRY(trial->run(trial->job, &accuracy, order, precision));
        if (!accuracy.is_blind && accuracy.bits >= bits) {
            *lost = (double)(precision - FLINT_MIN(accuracy.bits, precision));
            return HLSING_OK;
        }
        const slong missing = accuracy.bits < bits ? bits - accuracy.bits : 0;
        precision += MARGIN + FLINT_MAX(missing, accuracy.is_blind ? precision : precision / 16);
    }
    return HL_FAIL(trial->context, HLSING_ERROR_ACCURACY,
                   "no working precision tells all coefficients from zero; try exact arithmetic");
}

hlsing_status hl_reach_accuracy(const hl_trial *trial, int order, slong bits, slong precision)
{
    double lost = 0;
    return reach(trial, &lost, order, bits, precision);
}

slong hl_precision_for(hl_loss loss, int order, slong bits)
{
    return bits + MARGIN + (slong)fmax(loss.base + loss.slope * order, 0);
}

hlsing_status hl_measure_loss(const hl_trial *trial, hl_loss *loss, int order)
{
    *loss = FIRST_GUESS;
    if (order <= 2 * SHORTEST_PILOT)
        return HLSING_OK;
    const int half = FLINT_MIN(FLINT_MAX(order / 4, SHORTEST_PILOT), LONGEST_PILOT) / 4 * 2;
    double lost[2] = {0};
    HL_TRY(reach(trial, lost, half, PILOT_BITS, hl_precision_for(FIRST_GUESS, half, PILOT_BITS)));
    HL_TRY(reach(trial, lost + 1, 2 * half, PILOT_BITS, (slong)(2 * lost[0]) + 4 * MARGIN));
    /* Each loss is known to a bit or two. */
    loss->slope = 1.03 * fmax(lost[1] - lost[0] + 2, 0) / half;
    loss->base = lost[1] - loss->slope * 2 * half;
    return HLSING_OK;
}
