/* Finds the terms that are no part of the series: zeros that pad it, one odd term, and an end that
 * is lost in noise or to overflow. One test finds them all: the terms before predict each other,
 * but not these. */
#ifndef HL_ANALYSIS_APPROXIMANT_SCREEN_H
#define HL_ANALYSIS_APPROXIMANT_SCREEN_H

#include "base/sequence.h"

typedef struct {
    hlsing_sequence *sound; /* what is left, for the caller to destroy; NULL if all is sound */
    char remark[HL_MESSAGE_SIZE]; /* what was left out, and why */
} hl_screening;

hlsing_status hl_screen(hlsing_context *context, hl_screening *screening,
                        const hlsing_sequence *sequence);

#endif
