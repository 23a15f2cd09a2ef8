#include "analysis/forecast/particles.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/blowup/verdict.h"
#include "analysis/forecast/minima.h"
#include "base/memory.h"

/* Off a mirror axis the blow-up leaves the minimum at the very end, which a series cannot see. The
 * time that it gives is then wrong by up to this share. */
static const double ASYMMETRIC_BIAS = 0.015;

typedef struct {
    hlsing_context *context;
    const hlsing_estimator *estimator;
    const hl_signal *signal;
    const hlsing_sampled *sampled;
    hl_minima minima;
    hl_particle *particles;
    int count;
} forecast;

static bool overlap(const hlsing_sequence *left, const hlsing_sequence *right)
{
    for (int n = 0; n < left->length && n < right->length; n++)
        if (!arb_overlaps(left->terms[n].ball, right->terms[n].ball))
            return false;
    return true;
}

static bool is_image(const forecast *self, const hl_particle *particle)
{
    for (const hl_particle *earlier = self->particles; earlier < particle; earlier++)
        if (overlap(earlier->reciprocal, particle->reciprocal))
            return true;
    return false;
}

static bool is_zero(const hlsing_sequence *sequence)
{
    for (int n = 0; n < sequence->length; n++)
        if (!hl_number_contains_zero(sequence->terms + n))
            return false;
    return true;
}

static bool is_on_axis(const forecast *self, hl_measurement label)
{
    const double period = self->sampled->period;
    return hl_signal_is_mirrored_at(self->signal, 2 * HL_PI * (label.value / period),
                                    2 * HL_PI * (label.error / period));
}

static hlsing_status follow(forecast *self, const hl_minimum *minimum)
{
    const hlsing_sampled *sampled = self->sampled;
    const double radian = sampled->period / (2 * HL_PI);
    const double angle = minimum->angle.value;
    hl_particle *particle = self->particles + self->count;
    *particle = (hl_particle){.label = {angle * radian, minimum->angle.error * radian},
                              .is_flat = minimum->is_flat,
                              .variable = HLSING_VARIABLE_T};
    HL_TRY(hl_sampled_follow(self->context, &particle->reciprocal, &particle->jacobian,
                             &particle->displacement, sampled, angle));
    if (is_image(self, particle)) {
        hl_particle_release(particle);
        return HLSING_OK;
    }
    if (is_zero(particle->displacement)) {
        hlsing_sequence_destroy(particle->displacement);
        particle->displacement = NULL;
    }
    self->count++;
    HL_TRY(hl_particle_examine(self->context, particle, self->estimator));
    const double bias = is_on_axis(self, particle->label) ? 0 : ASYMMETRIC_BIAS;
    for (int i = 0; i < particle->seen.singularity_count; i++) {
        hl_measurement *radius = &particle->seen.singularities[i].radius;
        radius->error += bias * radius->value;
    }
    return HLSING_OK;
}

static hlsing_status run(forecast *self, hlsing_estimate *estimate)
{
    HL_TRY(hl_minima_find(self->context, &self->minima, self->sampled));
    if (self->minima.count > HL_MAX_MINIMA) {
        hl_estimate_init(estimate, HLSING_METHOD_AUTO, 0);
        HL_REMARK(self->context, estimate,
                  "u has %d minima, and at most %d are followed; if it repeats, pass one period",
                  self->minima.count, HL_MAX_MINIMA);
        return HLSING_OK;
    }
    self->particles = hl_allocate(self->context, self->minima.count, sizeof *self->particles);
    if (self->particles == NULL)
        return HLSING_ERROR_MEMORY;
    for (int i = 0; i < self->minima.count; i++)
        HL_TRY(follow(self, self->minima.items + i));
    HL_TRY(hl_blowup_conclude(self->context, estimate, self->particles, self->count,
                              self->sampled->period));
    hl_measurement label = estimate->quantities[HLSING_QUANTITY_LABEL];
    label.error = isfinite(label.error) ? label.error : 0;
    if (isnan(self->signal->start.axis) ||
        (estimate->verdict == HLSING_VERDICT_BLOWUP && !is_on_axis(self, label))) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(self->context, estimate,
                  "the state is not mirror-symmetric about its blow-up, whose end a series cannot "
                  "see; try time stepping");
    }
    return HLSING_OK;
}

hlsing_status hl_forecast_by_series(hlsing_context *context, hlsing_estimate *estimate,
                                    const hlsing_estimator *estimator,
                                    const hlsing_sampled *sampled, const hl_signal *signal)
{
    forecast self = {context, estimator, signal, .sampled = sampled};
    const hlsing_status status = run(&self, estimate);
    for (int i = 0; self.particles != NULL && i < self.minima.count; i++)
        hl_particle_release(self.particles + i);
    free(self.particles);
    return status;
}
