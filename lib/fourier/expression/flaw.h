/* Why a tape is not analytic. */
#ifndef HL_FOURIER_EXPRESSION_FLAW_H
#define HL_FOURIER_EXPRESSION_FLAW_H

#include "fourier/expression/tape.h"

/* Near this real phase, a step has no finite enclosure. */
typedef struct {
    int step; /* 0 for none */
    double phase;
} hl_obstacle;

/* Looks from the obstacle for a real point at which its step is undefined or not smooth. Fails with
 * that cause if it finds one. The tape's angle is z / scale. */
hlsing_status hl_tape_check_obstacle(hlsing_context *context, const hl_tape *tape,
                                     hl_obstacle obstacle, int scale);

#endif
