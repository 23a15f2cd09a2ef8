/* The period, held exactly, and positions within it. */
#ifndef HL_SERIES_PERIOD_H
#define HL_SERIES_PERIOD_H

#include "base/number.h"

typedef struct {
    fmpq_t length;
    bool times_pi;
} hl_period;

/* To 2 pi. */
void hl_period_init(hl_period *period);
void hl_period_clear(hl_period *period);
void hl_period_set(hl_period *result, const hl_period *period);
hlsing_status hl_period_set_double(hlsing_context *context, hl_period *period, double length);
hlsing_status hl_period_parse(hlsing_context *context, hl_period *period, const char *text);
double hl_period_get_double(const hl_period *period);
bool hl_period_is_allowed(double length);

/* 2 pi / L, which turns a position into an angle. Exact if L is a rational multiple of pi. */
void hl_period_wavenumber(hl_number *wavenumber, const hl_period *period, slong precision);

/* A position as a fraction of the period, exact if it is within rounding of a simple one. */
void hl_period_turns(hl_number *turns, const hl_period *period, double position, slong precision);

/* The cosine and sine of 2 pi mode turns, each exact where it is rational. */
void hl_turns_wave(hl_number wave[2], const hl_number *turns, int mode, slong precision);

#endif
