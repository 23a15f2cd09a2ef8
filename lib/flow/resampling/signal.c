#include "flow/resampling/signal.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "flow/resampling/crowding.h"

/* White noise adds up to this many times the state's error, which counts only its highest modes. */
static const double NOISE_FACTOR = 3;

/* No mode of white noise is this many times their mean. */
static const double PEAK_FACTOR = 8;

/* Detail below this share of du/dz would cost particles, and be lost in the errors of the steps. */
static const double LEAST_TOLERANCE = 1e-9;
static const double ROUNDING = 1e-13;

/* From a derivative of the stored u in the angle to that of du/dz in the start's unit of time. */
static double scale_slope(const hlsing_sampled *sampled, double derivative)
{
    const hl_sampled_series *series = &sampled->series;
    int period_exponent = 0;
    const double wavenumber = 2 * HL_PI / frexp(sampled->period, &period_exponent);
    const int exponent = series->u_exponent - period_exponent - 2 * series->rate_exponent;
    return ldexp(wavenumber * derivative, exponent);
}

/* Gives the size of du/dz. */
static double read_modes(hl_spectrum *self, const hlsing_sampled *sampled)
{
    const hl_sampled_series *series = &sampled->series;
    double forcing = 0;
    for (int k = 1; k <= self->degree; k++) {
        const hl_complex u = series->u.modes[k];
        const hl_complex w = series->vorticity[0].modes[k];
        self->modes[k] = (hl_mode){
            CMPLX(scale_slope(sampled, -2 * k * u.imaginary), scale_slope(sampled, 2 * k * u.real)),
            CMPLX(2 * w.real, 2 * w.imaginary)};
        forcing += cabs(self->modes[k].slope);
    }
    return forcing;
}

/* Gives the size of what it drops. */
static double drop_noise(hl_spectrum *self)
{
    double dropped = 0;
    while (self->degree > 0 && hl_mode_size(self->modes[self->degree]) <=
                                   fmin(self->noise_level, self->tolerance - dropped))
        dropped += hl_mode_size(self->modes[self->degree--]);
    return dropped;
}

static double size_off_multiples(const hl_spectrum *self, int cells)
{
    double size = 0;
    for (int k = 1; k <= self->degree && size <= self->tolerance; k++)
        size += k % cells != 0 ? hl_mode_size(self->modes[k]) : 0;
    return size;
}

static int count_cells(const hl_spectrum *self)
{
    for (int cells = self->degree; cells > 1; cells--)
        if (size_off_multiples(self, cells) <= self->tolerance)
            return cells;
    return 1;
}

/* Keeps the modes of the shortest period, numbered within it. Gives the size of the others. */
static double fold(hl_spectrum *self, int *cells)
{
    *cells = count_cells(self);
    const double dropped = size_off_multiples(self, *cells);
    self->degree /= *cells;
    for (int k = 1; k <= self->degree; k++)
        self->modes[k] = self->modes[k * *cells];
    return dropped;
}

/* About a mirror axis both fields are odd, so this part of them vanishes. */
static hl_mode even_part(const hl_spectrum *self, int k, double axis)
{
    const double complex turn = cexp(CMPLX(0, k * axis));
    return (hl_mode){creal(self->modes[k].slope * turn) * conj(turn),
                     creal(self->modes[k].vorticity * turn) * conj(turn)};
}

static double size_of_even_part(const hl_spectrum *self, double axis)
{
    double size = 0;
    for (int k = 1; k <= self->degree && size <= self->tolerance; k++)
        size += hl_mode_size(even_part(self, k, axis));
    return size;
}

/* An axis is a zero of every mode; the steepest mode places it best. NaN if there is none. */
static double find_axis(const hl_spectrum *self)
{
    int steepest = 1;
    for (int k = 2; k <= self->degree; k++)
        if (k * hl_mode_size(self->modes[k]) > steepest * hl_mode_size(self->modes[steepest]))
            steepest = k;
    const hl_mode guide = self->modes[steepest];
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
static double mirror(hl_spectrum *self, double axis)
{
    const double dropped = size_of_even_part(self, axis);
    for (int k = 1; k <= self->degree; k++) {
        const hl_mode even = even_part(self, k, axis);
        self->modes[k].slope -= even.slope;
        self->modes[k].vorticity -= even.vorticity;
    }
    return dropped;
}

/* Gives the size of what it drops. */
static double symmetrise(hl_spectrum *self, hl_start *start)
{
    /* The modes that are left hold only their share of the noise. */
    hl_spectrum strict = *self;
    strict.tolerance = fmin(self->tolerance, self->noise_level * self->degree / 2);
    double dropped = fold(&strict, &start->cells);
    self->degree = strict.degree;
    const double axis = find_axis(&strict);
    if (!isnan(axis))
        dropped += mirror(&strict, axis);
    const double offset = fabs(remainder(axis, HL_PI));
    const bool is_at_origin = offset <= fmin(strict.tolerance, LEAST_TOLERANCE);
    start->axis = is_at_origin ? 0 : axis / (2 * HL_PI * start->cells);
    return dropped;
}

hlsing_status hl_signal_find(hlsing_context *context, hl_signal *signal,
                             const hlsing_sampled *sampled)
{
    hl_spectrum self = {.modes = hl_allocate(context, sampled->mode_count, sizeof(hl_mode)),
                        .degree = sampled->mode_count - 1};
    if (self.modes == NULL)
        return HLSING_ERROR_MEMORY;
    const double state_error = sampled->series.state_error;
    const double forcing = read_modes(&self, sampled);
    const double least = fmax(LEAST_TOLERANCE * fmin(forcing, 1), ROUNDING);
    self.tolerance = fmax(NOISE_FACTOR * state_error, least);
    self.noise_level =
        PEAK_FACTOR * self.tolerance / fmin(0.5 * sampled->points, sampled->mode_count);

    signal->start = (hl_start){.period = sampled->period, .pace = sampled->series.rate_exponent};
    const double noise = drop_noise(&self);
    signal->degree = self.degree;
    signal->asymmetry = symmetrise(&self, &signal->start);
    signal->error = state_error + noise + signal->asymmetry + least;
    signal->is_forced = forcing > self.tolerance + signal->error;
    const hlsing_status status = hl_crowd(context, &signal->start, &signal->error, &self);
    free(self.modes);
    return status;
}

double hl_signal_forcing(const hl_signal *signal, const hlsing_sampled *sampled, double label)
{
    const hl_complex *modes = sampled->series.u.modes;
    const double angle = 2 * HL_PI * (label / sampled->period);
    const double slope = hl_modes_evaluate(modes, signal->degree + 1, 1, angle);
    const double bend = hl_modes_evaluate(modes, signal->degree + 1, 2, angle);
    const double whole = hl_modes_bound(modes, 1, signal->degree + 1, 1);
    return scale_slope(sampled, fmin(fabs(slope) + fabs(bend) / signal->start.cells, whole));
}
