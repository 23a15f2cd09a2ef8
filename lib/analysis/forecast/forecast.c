/* The forecast: which particles of a sampled state to follow, and with how many orders. */
#include <hlsing/forecast.h>

#include <math.h>
#include <stdlib.h>

#include "analysis/blowup/verdict.h"
#include "analysis/forecast/minima.h"
#include "base/memory.h"

typedef struct {
    hlsing_context *context;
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
    return hl_particle_examine(self->context, particle, NULL);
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
    return hl_blowup_conclude(self->context, estimate, self->particles, self->count,
                              self->sampled->period);
}

hlsing_status hlsing_sampled_forecast(hlsing_context *context, hlsing_estimate **estimate,
                                      const hlsing_sampled *sampled)
{
    HL_REQUIRE_POINTER(context, estimate);
    HL_TRY(hl_sampled_check(context, sampled));
    forecast self = {.context = context, .sampled = sampled};
    hlsing_estimate found;
    const hlsing_status status = run(&self, &found);
    for (int i = 0; self.particles != NULL && i < self.minima.count; i++)
        hl_particle_release(self.particles + i);
    free(self.particles);
    HL_TRY(status);
    return hl_estimate_deliver(context, estimate, &found);
}
