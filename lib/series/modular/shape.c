#include "series/modular/shape.h"

#include "base/flint_compat.h"

int hl_shape_slot(hl_shape shape, hlsing_basis basis, int mode)
{
    if (!hl_shape_has(shape, basis) || mode < shape.low || mode > shape.high ||
        (mode - shape.low) % shape.step != 0)
        return -1;
    const bool follows_cosines = basis == HLSING_SIN && shape.bases == HL_BOTH_BASES;
    return (mode - shape.low) / shape.step + (follows_cosines ? hl_shape_modes(shape) : 0);
}

int hl_shape_mode(hl_shape shape, int slot, hlsing_basis *basis)
{
    const int modes = hl_shape_modes(shape);
    *basis = slot >= modes || shape.bases == HL_SINES ? HLSING_SIN : HLSING_COS;
    return shape.low + shape.step * (slot >= modes ? slot - modes : slot);
}

hl_shape hl_shape_union(hl_shape a, hl_shape b)
{
    if (a.bases == 0 || b.bases == 0)
        return a.bases == 0 ? b : a;
    return (hl_shape){a.bases | b.bases, FLINT_MIN(a.low, b.low), FLINT_MAX(a.high, b.high),
                      a.step};
}

hl_shape hl_shape_product(hl_shape a, hl_shape b)
{
    if (a.bases == 0 || b.bases == 0)
        return (hl_shape){0};
    const int unlike = (a.bases | b.bases) == HL_BOTH_BASES ? HL_SINES : 0;
    const int alike = (a.bases & b.bases) != 0 ? HL_COSINES : 0;
    const int gap = FLINT_MAX(a.low - b.high, b.low - a.high);
    /* The step is 1 or 2. */
    const int low = gap > 0 ? gap : (a.low + b.low) & (a.step - 1);
    return (hl_shape){alike | unlike, low, a.high + b.high, a.step};
}

hl_shape hl_shape_clip(hl_shape shape, hl_window window)
{
    if (shape.bases == 0)
        return shape;
    const int least = FLINT_MAX(window.low, shape.bases == HL_SINES);
    if (shape.low < least)
        shape.low = least + (least - shape.low) % shape.step;
    if (shape.high > window.high)
        shape.high = window.high - (shape.high - window.high) % shape.step;
    return shape.low <= shape.high ? shape : (hl_shape){0};
}
