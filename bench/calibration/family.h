/* A seeded family of power series whose nearest singularity is known. None of them obeys a linear
 * differential equation, which approximants would solve exactly. */
#ifndef CALIBRATION_FAMILY_H
#define CALIBRATION_FAMILY_H

#include <stdbool.h>

#include <hlsing/hlsing.h>

typedef enum {
    FAMILY_SIMPLE,
    FAMILY_CONFLUENT,
    FAMILY_LOGARITHMIC,
    FAMILY_PAIR,
    FAMILY_COMPETING,
    FAMILY_ROUNDED,
    FAMILY_BOUNDARY,
    FAMILY_ESSENTIAL,
    FAMILY_STRETCHED,
    FAMILY_HIDDEN,
    FAMILY_PADDED,
    FAMILY_NOISY,
    FAMILY_ODD_TERM,
    FAMILY_COUNT
} family;

extern const char *const FAMILY_NAMES[FAMILY_COUNT];

enum {
    TRUTH_COUNT = HLSING_QUANTITY_EXPONENT + 1
};

/* Appends the terms to an empty sequence, and gives the true radius, angle and exponent. The
 * exponent is NaN where there is none. */
hlsing_status family_draw(hlsing_context *context, hlsing_sequence *sequence,
                          double truth[TRUTH_COUNT], family kind, int length, uint64_t seed);

/* True if the verdict is a singularity and all three bars hold. Where there is no exponent, only an
 * infinite error does. */
bool family_is_held(const hlsing_estimate *found, const double truth[TRUTH_COUNT]);

#endif
