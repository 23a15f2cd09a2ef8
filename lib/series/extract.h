/* Values of Fourier series at a point given in turns. */
#ifndef HL_SERIES_EXTRACT_H
#define HL_SERIES_EXTRACT_H

#include "base/sequence.h"
#include "series/series.h"

/* The cosines and sines of the modes unit, 2 unit, ... up to degree, at one point. */
typedef struct {
    hl_number *values;
    int unit;
    int count;
    slong precision;
} hl_basis_values;

/* The caller clears the waves even on failure. */
hlsing_status hl_basis_values_init(hlsing_context *context, hl_basis_values *waves,
                                   const hl_number *turns, int unit, int degree, slong precision);
void hl_basis_values_clear(hl_basis_values *waves);

/* The series may hold only modes that the waves have. */
void hl_basis_values_evaluate(hl_number *value, const hl_basis_values *waves,
                              const hlsing_fourier *fourier);

/* True if no term can be told from zero. */
bool hl_sequence_vanishes(const hlsing_sequence *sequence);

#endif
