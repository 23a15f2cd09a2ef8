#include "analysis/forecast/signal.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* White noise adds up to this many times the state's error, which counts only its highest modes. */
static const double NOISE_FACTOR = 3;

/* No mode of white noise is this many times their mean. */
static const double PEAK_FACTOR = 8;

/* Finer detail would cost particles, and be lost in the errors of the time steps. */
static const double LEAST_TOLERANCE = 1e-9;

/* Mode k of both fields, as hl_start holds them. */
typedef struct {
    double complex slope;
    double complex vorticity;
} mode;

typedef struct {
    mode *modes;
    int degree;
    double tolerance; /* of what each simplification may drop */
} spectrum;

static double size_of(mode one)
{
    return cabs(one.slope) + cabs(one.vorticity);
}

static void read_modes(spectrum *self, const hlsing_sampled *sampled)
{
    const hl_sampled_series *series = &sampled->series;
    int period_exponent = 0;
    const double wavenumber = 2 * HL_PI / frexp(sampled->period, &period_exponent);
    const int exponent = series->u_exponent - period_exponent - 2 * series->rate_exponent;
    for (int k = 1; k <= self->degree; k++) {
        const hl_complex u = series->u.modes[k];
        const hl_complex w = series->vorticity[0].modes[k];
        self->modes[k] = (mode){CMPLX(ldexp(-2 * k * wavenumber * u.imaginary, exponent),
                                      ldexp(2 * k * wavenumber * u.real, exponent)),
                                CMPLX(2 * w.real, 2 * w.imaginary)};
    }
}

/* Gives the size of what it drops. */
static double drop_noise(spectrum *self, double largest)
{
    double dropped = 0;
    while (self->degree > 0 &&
           size_of(self->modes[self->degree]) <= fmin(largest, self->tolerance - dropped))
        dropped += size_of(self->modes[self->degree--]);
    return dropped;
}

static double size_off_multiples(const spectrum *self, int cells)
{
    double size = 0;
    for (int k = 1; k <= self->degree && size <= self->tolerance; k++)
        size += k % cells != 0 ? size_of(self->modes[k]) : 0;
    return size;
}

/* Keeps the modes of the shortest period, numbered within it. Gives the size of the others. */
static double fold(spectrum *self, int *cells)
{
    *cells = self->degree > 0 ? self->degree : 1;
    while (size_off_multiples(self, *cells) > self->tolerance)
        --*cells;
    const double dropped = size_off_multiples(self, *cells);
    self->degree /= *cells;
    for (int k = 1; k <= self->degree; k++)
        self->modes[k] = self->modes[k * *cells];
    return dropped;
}

/* About a mirror axis both fields are odd, so this part of them vanishes. */
static mode even_part(const spectrum *self, int k, double axis)
{
    const double complex turn = cexp(CMPLX(0, k * axis));
    return (mode){creal(self->modes[k].slope * turn) * conj(turn),
                  creal(self->modes[k].vorticity * turn) * conj(turn)};
}

static double size_of_even_part(const spectrum *self, double axis)
{
    double size = 0;
    for (int k = 1; k <= self->degree && size <= self->tolerance; k++)
        size += size_of(even_part(self, k, axis));
    return size;
}

/* An axis is a zero of every mode; the steepest mode places it best. NaN if there is none. */
static double find_axis(const spectrum *self)
{
    int steepest = 1;
    for (int k = 2; k <= self->degree; k++)
        if (k * size_of(self->modes[k]) > steepest * size_of(self->modes[steepest]))
            steepest = k;
    const mode guide = self->modes[steepest];
    const double phase =
        carg(cabs(guide.slope) > cabs(guide.vorticity) ? guide.slope : guide.vorticity);
    for (int zero = 0; zero < steepest; zero++) {
        const double axis = ((zero + 0.5) * HL_PI - phase) / steepest;
        if (size_of_even_part(self, axis) <= self->tolerance)
            return axis;
    }
    return (double)NAN;
}

/* Gives the size of what it drops. */
static double mirror(spectrum *self, double axis)
{
    const double dropped = size_of_even_part(self, axis);
    for (int k = 1; k <= self->degree; k++) {
        const mode even = even_part(self, k, axis);
        self->modes[k].slope -= even.slope;
        self->modes[k].vorticity -= even.vorticity;
    }
    return dropped;
}

hlsing_status hl_signal_find(hlsing_context *context, hl_signal *signal,
                             const hlsing_sampled *sampled)
{
    const double state_error = sampled->series.state_error;
    spectrum self = {hl_allocate(context, sampled->mode_count, sizeof(mode)),
                     sampled->mode_count - 1, fmax(NOISE_FACTOR * state_error, LEAST_TOLERANCE)};
    if (self.modes == NULL)
        return HLSING_ERROR_MEMORY;
    hl_start *start = &signal->start;
    *start = (hl_start){.period = sampled->period, .pace = sampled->series.rate_exponent};
    read_modes(&self, sampled);
    const double peak = PEAK_FACTOR * self.tolerance / fmin(0.5 * sampled->points, self.degree);
    const double noise = drop_noise(&self, peak);
    /* The modes that are left hold only their share of the noise. */
    self.tolerance = fmin(self.tolerance, peak * self.degree / 2);
    signal->asymmetry = fold(&self, &start->cells);
    const double axis = find_axis(&self);
    if (!isnan(axis))
        signal->asymmetry += mirror(&self, axis);
    const bool is_at_origin = fabs(remainder(axis, HL_PI)) <= fmin(self.tolerance, LEAST_TOLERANCE);
    start->axis = is_at_origin ? 0 : axis / (2 * HL_PI * start->cells);
    start->degree = self.degree;

    double forcing = 0;
    for (int k = 1; k <= self.degree; k++)
        forcing += cabs(self.modes[k].slope);
    for (int k = 1; k <= self.degree && k <= HL_MOST_START_MODE; k++) {
        start->slope[k] = self.modes[k].slope;
        start->vorticity[k] = self.modes[k].vorticity;
    }
    signal->error = state_error + noise + signal->asymmetry + LEAST_TOLERANCE;
    signal->is_forced = forcing > signal->error;
    free(self.modes);
    return HLSING_OK;
}

bool hl_signal_is_mirrored_at(const hl_signal *signal, double angle, double error)
{
    const hl_start *start = &signal->start;
    const double apart = remainder(angle - 2 * HL_PI * start->axis, HL_PI / start->cells);
    return fabs(apart) <= error + signal->error;
}
