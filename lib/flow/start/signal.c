/* What stands above the errors of equally spaced samples, and the symmetries that it has within
 * them. */
#include <math.h>

#include "flow/start/spectrum.h"

/* White noise adds up to this many times the state's error, which counts only its highest modes. */
static const double NOISE_FACTOR = 3;

/* No mode of white noise is this many times their mean. */
static const double PEAK_FACTOR = 8;

/* A solver's rounding breaks a symmetry by up to this share of u_z, in modes low enough to pass for
 * a signal. */
static const double SOLVER_ASYMMETRY = 1e-9;
static const double ROUNDING = 1e-13;

typedef struct {
    hl_mode *modes;
    int degree;
    double tolerance; /* of all that one simplification drops */
} signal_modes;

/* Gives the size of what it drops. */
static double drop_noise(signal_modes *self, double noise_level)
{
    double dropped = 0;
    while (self->degree > 0 &&
           hl_mode_size(self->modes[self->degree]) <= fmin(noise_level, self->tolerance - dropped))
        dropped += hl_mode_size(self->modes[self->degree--]);
    return dropped;
}

static double size_off_multiples(const signal_modes *self, int cells)
{
    double size = 0;
    for (int k = 1; k <= self->degree && size <= self->tolerance; k++)
        size += k % cells != 0 ? hl_mode_size(self->modes[k]) : 0;
    return size;
}

static int count_cells(const signal_modes *self)
{
    for (int cells = self->degree; cells > 1; cells--)
        if (size_off_multiples(self, cells) <= self->tolerance)
            return cells;
    return 1;
}

/* Keeps the modes of the shortest period, numbered within it. Gives the size of the others. */
static double fold(signal_modes *self, int *cells)
{
    *cells = count_cells(self);
    const double dropped = size_off_multiples(self, *cells);
    self->degree /= *cells;
    for (int k = 1; k <= self->degree; k++)
        self->modes[k] = self->modes[k * *cells];
    return dropped;
}

/* About a mirror axis both fields are odd, so this part of them vanishes. */
static hl_mode even_part(const signal_modes *self, int k, double axis)
{
    const double complex turn = cexp(CMPLX(0, k * axis));
    return (hl_mode){creal(self->modes[k].slope * turn) * conj(turn),
                     creal(self->modes[k].vorticity * turn) * conj(turn)};
}

static double size_of_even_part(const signal_modes *self, double axis)
{
    double size = 0;
    for (int k = 1; k <= self->degree && size <= self->tolerance; k++)
        size += hl_mode_size(even_part(self, k, axis));
    return size;
}

/* An axis is a zero of every mode; the steepest mode places it best. NaN if there is none. */
static double find_axis(const signal_modes *self)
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

/* Counts the modes from the axis, and keeps their odd part. Gives the size of the rest. */
static double mirror(const signal_modes *self, double axis)
{
    const double dropped = size_of_even_part(self, axis);
    for (int k = 1; k <= self->degree; k++) {
        const double complex turn = cexp(CMPLX(0, k * axis));
        self->modes[k] = (hl_mode){CMPLX(0, cimag(self->modes[k].slope * turn)),
                                   CMPLX(0, cimag(self->modes[k].vorticity * turn))};
    }
    return dropped;
}

hlsing_status hl_start_from_signal(hlsing_context *context, hl_start *start, hl_spectrum *spectrum,
                                   double count)
{
    double forcing = 0;
    for (int k = 1; k <= spectrum->degree; k++)
        forcing += cabs(spectrum->modes[k].slope);
    const double noise = fmax(NOISE_FACTOR * start->error, ROUNDING);
    signal_modes self = {spectrum->modes, spectrum->degree, noise};
    start->error += drop_noise(&self, PEAK_FACTOR * noise / count) + ROUNDING;

    /* The modes that are left hold only their share of the noise. */
    self.tolerance = fmax(noise * fmin(PEAK_FACTOR * self.degree / (2 * count), 1),
                          SOLVER_ASYMMETRY * fmin(forcing, 1));
    start->asymmetry = fold(&self, &start->cells);
    double axis = self.degree > 0 ? find_axis(&self) : 0;
    if (!isnan(axis)) {
        axis = fabs(remainder(axis, HL_PI)) <= ROUNDING ? 0 : axis;
        start->asymmetry += mirror(&self, axis);
        start->origin += hl_start_length(start, axis);
    }
    start->error += start->asymmetry;
    start->is_forced = forcing > noise + start->error;
    spectrum->degree = self.degree;
    return hl_start_synthesise(context, start, spectrum, !isnan(axis));
}
