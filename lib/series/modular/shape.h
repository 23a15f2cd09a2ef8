/* Which Fourier coefficients of a term can be nonzero, and where each is stored. */
#ifndef HL_SERIES_MODULAR_SHAPE_H
#define HL_SERIES_MODULAR_SHAPE_H

#include <stdbool.h>

#include <hlsing/fourier.h>

/* Sets of bases. */
enum {
    HL_COSINES = 1 << HLSING_COS,
    HL_SINES = 1 << HLSING_SIN,
    HL_BOTH_BASES = HL_COSINES | HL_SINES
};

/* The modes low, low + step, ... high in a set of bases. Slots hold all cosines, then all sines.
 * The cosine slot of mode 0 holds twice the mean, which makes it a mode like any other. All bytes
 * zero is the shape of 0. */
typedef struct {
    int bases;
    int low;
    int high;
    int step;
} hl_shape;

/* A range of modes to keep. */
typedef struct {
    int low;
    int high;
} hl_window;

static inline bool hl_shape_has(hl_shape shape, hlsing_basis basis)
{
    return (shape.bases >> basis) % 2 == 1;
}

static inline int hl_shape_modes(hl_shape shape)
{
    return shape.bases == 0 ? 0 : (shape.high - shape.low) / shape.step + 1;
}

static inline int hl_shape_slots(hl_shape shape)
{
    return hl_shape_modes(shape) * (shape.bases == HL_BOTH_BASES ? 2 : 1);
}

/* -1 if the shape lacks it. */
int hl_shape_slot(hl_shape shape, hlsing_basis basis, int mode);

/* The mode of a slot, and its basis. */
int hl_shape_mode(hl_shape shape, int slot, hlsing_basis *basis);

/* Both must have the same step and lie on the same multiples of it. */
hl_shape hl_shape_union(hl_shape a, hl_shape b);

hl_shape hl_shape_product(hl_shape a, hl_shape b);
hl_shape hl_shape_clip(hl_shape shape, hl_window window);

#endif
