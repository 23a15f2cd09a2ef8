/* About a focus, the label a and the particles' even coordinate s are related by
 * exp(ia) = (exp(is) + r) / (1 + r exp(is)). That moves a singularity at the distance d from the
 * focus out to about sqrt(d), for the best r. */
#include "flow/resampling/crowding.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "fourier/fft.h"

enum {
    POINTS = 4 * HL_MOST_START_MODE,
    LEAST_CROWDED_DEGREE = 48,
    ATTEMPTS = 12
};

static const double SQUEEZE_STEP = 0.7; /* of the spacing at the focus, in each attempt */

typedef struct {
    const hl_spectrum *spectrum;
    hl_fft fft;
    int points;
    double complex focus;     /* exp(ia) there */
    double values[2][POINTS]; /* of du/dz and w, at even s from the focus */
    hl_complex modes[2][HL_MOST_START_MODE + 1];
    double scratch[POINTS];
} remapping;

static double complex turn(double angle)
{
    return cexp(CMPLX(0, angle));
}

/* The size of the second derivative's analytic signal, which peaks at the nearest singularity. */
static double sharpness(const hl_spectrum *spectrum, double complex point)
{
    double complex sum = 0;
    for (int k = spectrum->degree; k > 0; k--)
        sum = sum * point + (double)k * k * spectrum->modes[k].slope;
    return cabs(sum);
}

/* A focus off the axis would spoil a mirror symmetry. */
static double complex find_focus(const remapping *self, double axis)
{
    const int count = isnan(axis) ? self->points / 2 : 2;
    double complex focus = 1;
    double sharpest = 0;
    for (int j = 0; j < count; j++) {
        const double complex point = turn(2 * HL_PI * ((isnan(axis) ? 0 : axis) + 1.0 * j / count));
        const double found = sharpness(self->spectrum, point);
        if (found > sharpest) {
            sharpest = found;
            focus = point;
        }
    }
    return focus;
}

static void resample(remapping *self, double r)
{
    for (int j = 0; j < self->points; j++) {
        const double complex even = turn(2 * HL_PI * j / self->points);
        const double complex point = self->focus * (even + r) / (1 + r * even);
        hl_mode sum = {0, 0};
        for (int k = self->spectrum->degree; k > 0; k--) {
            sum.slope = (sum.slope + self->spectrum->modes[k].slope) * point;
            sum.vorticity = (sum.vorticity + self->spectrum->modes[k].vorticity) * point;
        }
        self->values[0][j] = creal(sum.slope);
        self->values[1][j] = creal(sum.vorticity);
    }
}

/* Keeps the modes in s, and gives the highest that stands above the noise. */
static int analyse(remapping *self)
{
    const int room = self->points / 4;
    int degree = 0;
    for (int field = 0; field < 2; field++) {
        const hl_complex *modes = hl_fft_analyse(&self->fft, self->values[field]);
        for (int k = 0; k <= room; k++) {
            self->modes[field][k] = modes[k];
            if (k > degree &&
                2 * hypot(modes[k].real, modes[k].imaginary) > self->spectrum->noise_level)
                degree = k;
        }
    }
    return degree;
}

static double measure_loss(remapping *self, int degree)
{
    double total = 0;
    for (int field = 0; field < 2; field++) {
        hl_fft_synthesise(&self->fft, self->scratch, self->modes[field], degree + 1);
        double largest = 0;
        for (int j = 0; j < self->points; j++)
            largest = fmax(largest, fabs(self->scratch[j] - self->values[field][j]));
        total += largest;
    }
    return total;
}

/* A start counts s from the label 0, not from the focus. */
static void adopt(hl_start *start, const remapping *self, double r, int degree)
{
    const double origin = carg((conj(self->focus) - r) / (1 - r * conj(self->focus)));
    start->crowding = r * turn(origin);
    start->degree = degree;
    for (int k = 0; k <= degree; k++) {
        const double complex factor = (k > 0 ? 2 : 1) * turn(k * origin);
        start->slope[k] = factor * CMPLX(self->modes[0][k].real, self->modes[0][k].imaginary);
        start->vorticity[k] = factor * CMPLX(self->modes[1][k].real, self->modes[1][k].imaginary);
    }
}

/* Crowds ever more, for as long as that saves modes. Gives the loss. */
static double search(hl_start *start, remapping *self)
{
    double adopted_loss = 0;
    double squeeze = SQUEEZE_STEP;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        squeeze *= SQUEEZE_STEP;
        const double r = (1 - squeeze) / (1 + squeeze);
        resample(self, r);
        const int degree = analyse(self);
        const double loss = measure_loss(self, degree);
        if (degree < start->degree && loss <= self->spectrum->tolerance) {
            adopt(start, self, r, degree);
            adopted_loss = loss;
        } else if (start->crowding != 0 || start->degree <= HL_MOST_START_MODE) {
            break;
        }
    }
    return adopted_loss;
}

hlsing_status hl_crowd(hlsing_context *context, hl_start *start, double *error,
                       const hl_spectrum *spectrum)
{
    start->degree = spectrum->degree;
    for (int k = 1; k <= spectrum->degree && k <= HL_MOST_START_MODE; k++) {
        start->slope[k] = spectrum->modes[k].slope;
        start->vorticity[k] = spectrum->modes[k].vorticity;
    }
    if (spectrum->degree < LEAST_CROWDED_DEGREE)
        return HLSING_OK;
    remapping *self = hl_allocate(context, 1, sizeof *self);
    if (self == NULL)
        return HLSING_ERROR_MEMORY;
    self->spectrum = spectrum;
    self->points = POINTS;
    while (self->points >= 8 * spectrum->degree)
        self->points /= 2;
    const hlsing_status status = hl_fft_plan(context, &self->fft, self->points);
    if (status == HLSING_OK) {
        self->focus = find_focus(self, start->axis * start->cells);
        *error += search(start, self);
    }
    hl_fft_clear(&self->fft);
    free(self);
    return status;
}
