/* Follows a zero through complex time by prediction and correction. */
#include "roots/zero.h"

enum {
    MOST_STEPS = 10000 /* from one time of the path to the next */
};

/* A step counts if the correction is small beside the prediction and the slope that marks the zero
 * has changed little, as neither would be so after a jump to another zero. A zero that stands still
 * may yet be corrected by the least reach. */
static const double CORRECTION_SHARE = 0.1;
static const double LEAST_REACH = 1e-7;
static const double SLOPE_CHANGE = 0.5;

/* In the logarithm of time. Steps shrink to the shortest where two zeros meet. */
static const double LONGEST_STEP = 0.5;
static const double SHORTEST_STEP = 1e-10;

typedef struct {
    hl_probe probe;
    hl_point point;
    int multiplicity; /* 0 once the zero is lost */
} tracker;

static bool try_step(tracker *self, double modulus, double phase, double complex velocity,
                     double complex slope)
{
    const double complex move =
        velocity * CMPLX(log(modulus / self->point.modulus), phase - self->point.phase);
    hl_point next = {self->point.label + move, modulus, phase};
    const double reach = CORRECTION_SHARE * hl_size(move) + LEAST_REACH;
    if (!hl_zero_refine(&self->probe, &next, self->multiplicity, reach) ||
        !(hl_size(self->probe.value[self->multiplicity + 1] - slope) <=
          SLOPE_CHANGE * hl_size(slope)))
        return false;
    self->point = next;
    return true;
}

static hlsing_status advance(hlsing_context *context, tracker *self, double modulus, double phase,
                             double progress)
{
    const int m = self->multiplicity;
    double share = 1; /* of the way that is left */
    double complex slope = self->probe.value[m + 1];
    double complex velocity = -self->probe.rate[m] / slope;
    for (int step = 0; step < MOST_STEPS; step++) {
        HL_TRY(hl_progress(context, "tracking the zero", progress));
        const double modulus_left = modulus - self->point.modulus;
        const double phase_left = phase - self->point.phase;
        const double way = fabs(modulus_left) / self->point.modulus + fabs(phase_left);
        if (way == 0)
            return HLSING_OK;
        share = fmin(share, LONGEST_STEP / way);
        if (try_step(self, modulus - (1 - share) * modulus_left, phase - (1 - share) * phase_left,
                     velocity, slope)) {
            slope = self->probe.value[m + 1];
            velocity = -self->probe.rate[m] / slope;
            /* Twice the last step, or all that is left. */
            share = share < 1.0 / 3 ? 2 * share / (1 - share) : 1;
        } else if ((share /= 2) * way < SHORTEST_STEP) {
            break;
        }
    }
    self->multiplicity = 0;
    return HLSING_OK;
}

hlsing_status hlsing_roots_track(hlsing_context *context, double label_real[],
                                 double label_imaginary[], double position_real[],
                                 double position_imaginary[], double errors[],
                                 const hlsing_roots *roots, int count, const double moduli[],
                                 const double phases[], double start_real, double start_imaginary)
{
    HL_REQUIRE_POINTER(context, label_real);
    HL_REQUIRE_POINTER(context, label_imaginary);
    HL_REQUIRE_POINTER(context, roots);
    HL_REQUIRE_POINTER(context, moduli);
    HL_REQUIRE_POINTER(context, phases);
    HL_TRY(hl_check_limit(context, "the number of times", count, 0, HLSING_MAX_TERMS));
    HL_REQUIRE(context, isfinite(start_real) && isfinite(start_imaginary),
               "the starting label is not finite");
    double modulus = 0;
    for (int i = 0; i < count; i++)
        HL_TRY(hl_map_import_time(context, &modulus, roots, moduli[i], phases[i]));

    const double length = hl_map_length(roots);
    const double turns = hl_whole_turns(start_real / length);
    tracker self = {.point.label = CMPLX(start_real / length - turns, start_imaginary / length)};
    hlsing_status status = hl_probe_init(context, &self.probe, roots);
    for (int i = 0; i < count && status == HLSING_OK; i++) {
        modulus = ldexp(moduli[i], -roots->time_exponent);
        if (i == 0) {
            self.point.modulus = modulus;
            self.point.phase = phases[0];
            self.multiplicity = hl_zero_identify(&self.probe, &self.point);
        } else if (self.multiplicity > 0) {
            status = advance(context, &self, modulus, phases[i], (double)i / count);
        }
        const double unit = self.multiplicity > 0 ? length : (double)NAN;
        label_real[i] = unit * (creal(self.point.label) + turns);
        label_imaginary[i] = unit * cimag(self.point.label);
        hl_put(position_real, i, unit * (creal(self.probe.value[0]) + turns));
        hl_put(position_imaginary, i, unit * cimag(self.probe.value[0]));
        hl_put(errors, i,
               self.multiplicity > 0 ? unit * hl_zero_error(&self.probe, self.multiplicity)
                                     : HUGE_VAL);
    }
    hl_probe_clear(&self.probe);
    return status;
}
