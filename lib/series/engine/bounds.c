#include "series/engine/bounds.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    FACTOR_TWO = 1
};

hlsing_status hl_bounds_start(const hl_ring *ring, hl_term *term)
{
    hl_term_clear(term);
    if (ring->factor_count == 0)
        return HLSING_OK;
    term->denominator = hl_allocate(ring->context, ring->factor_count, sizeof *term->denominator);
    return term->denominator != NULL ? HLSING_OK : HLSING_ERROR_MEMORY;
}

void hl_bounds_add_product(const hl_ring *ring, hl_term *sum, const hl_term *a, const hl_term *b)
{
    if (!ring->tracks_bounds || mag_is_zero(a->norm) || mag_is_zero(b->norm))
        return;
    mag_addmul(sum->norm, a->norm, b->norm);
    mag_addmul(sum->error, a->error, b->norm);
    mag_addmul(sum->error, a->norm, b->error);
    const int count = ring->factor_count;
    for (int i = 0; i < count; i++) {
        const int exponent = a->denominator[i] + b->denominator[i] + (i == FACTOR_TWO);
        sum->denominator[i] = FLINT_MAX(sum->denominator[i], exponent);
    }
}

/* The highest power of the prime that divides a nonzero mode of the support. */
static int exponent_in_modes(hl_support support, int64_t prime)
{
    int exponent = 0;
    for (int64_t power = prime; power <= support.high; power *= prime) {
        int64_t multiple = (FLINT_MAX(support.low, 1) + power - 1) / power * power;
        if ((multiple - support.low) % support.step != 0)
            multiple += power;
        if (multiple > support.high || (multiple - support.low) % support.step != 0)
            break;
        exponent++;
    }
    return exponent;
}

static int exponent_in(ulong value, ulong prime)
{
    int exponent = 0;
    for (; value >= prime && value % prime == 0; value /= prime)
        exponent++;
    return exponent;
}

void hl_bounds_add_summand(const hl_ring *ring, hl_term *sum, const hl_summand *part, int divisor)
{
    const hl_term *term = part->term;
    if (!ring->tracks_bounds || mag_is_zero(term->norm))
        return;
    const int power = part->multiplier.power;
    mag_t gain;
    mag_init(gain);
    mag_set_ui(gain, (ulong)abs(part->factor) * (ulong)(power > 0 ? term->support.high : 1));
    mag_div_ui(gain, gain,
               (ulong)divisor * (ulong)(power < 0 ? FLINT_MAX(term->support.low, 1) : 1));
    mag_addmul(sum->norm, term->norm, gain);
    mag_addmul(sum->error, term->error, gain);
    mag_clear(gain);
    for (int i = 0; i < ring->factor_count; i++) {
        int exponent = term->denominator[i];
        if (i > 0)
            exponent += exponent_in((ulong)divisor, ring->factors[i]);
        if (i > 0 && power < 0)
            exponent += exponent_in_modes(term->support, (int64_t)ring->factors[i]);
        sum->denominator[i] = FLINT_MAX(sum->denominator[i], exponent);
    }
}

void hl_bounds_widen(const hl_ring *ring, hl_term *envelope, const hl_term *term)
{
    if (mag_is_zero(term->norm))
        return;
    mag_max(envelope->norm, envelope->norm, term->norm);
    mag_max(envelope->error, envelope->error, term->error);
    for (int i = 0; i < ring->factor_count; i++)
        envelope->denominator[i] = FLINT_MAX(envelope->denominator[i], term->denominator[i]);
}
