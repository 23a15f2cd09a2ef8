/* The search for a blow-up: which particles to follow, and to what order. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "analysis/approximant/approximant.h"
#include "analysis/blowup/labels.h"
#include "analysis/blowup/verdict.h"
#include "base/memory.h"
#include "series/trajectory.h"

enum {
    FIRST_ORDER = 64
};

static const double ORDER_GROWTH = 1.5;
static const double WANTED_ERROR = 4e-7; /* relative, in the time */
static const double MOST_WORK = 3e10;    /* for one round of the automatic order */

typedef struct {
    hlsing_context *context;
    const hlsing_estimator *estimator;
    const hlsing_problem *problem;
    hl_sites sites;
    hl_particle *particles;
} search;

static hlsing_status get_turns(const void *data, hl_number *turns, slong precision)
{
    (void)precision;
    hl_number_set(turns, data);
    return HLSING_OK;
}

static hlsing_status follow(search *self, int index, int order)
{
    const hl_site *site = self->sites.sites + index;
    hl_particle *particle = self->particles + index;
    const double period = hl_period_get_double(&self->problem->period);
    double turns = 0;
    HL_TRY(hl_number_export_double(self->context, &turns, NULL, &site->turns));
    hl_particle_release(particle);
    *particle = (hl_particle){.label = {turns * period, 2 * DBL_EPSILON * turns * period},
                              .is_flat = site->is_flat,
                              .variable = self->problem->variable};

    hl_trace traces[] = {{.field = HLSING_FIELD_JACOBIAN}, {.field = HLSING_FIELD_PSI}};
    const hl_label label = {get_turns, &site->turns, .is_generic = true};
    const int digits = (int)ceil((double)hl_approximant_bits(order + 1) * log10(2));
    HL_TRY(hl_trajectory_trace(self->context, traces, site->is_still ? 1 : 2, self->problem, &label,
                               order, digits));
    particle->jacobian = traces[0].sequence;
    particle->displacement = traces[1].sequence;
    return hl_particle_examine(self->context, particle, self->estimator);
}

static hlsing_status run_round(search *self, hlsing_estimate *estimate, int order)
{
    for (int i = 0; i < self->sites.count; i++)
        if (!self->particles[i].is_cleared)
            HL_TRY(follow(self, i, order));
    return hl_blowup_conclude(self->context, estimate, self->particles, self->sites.count,
                              hl_period_get_double(&self->problem->period));
}

/* In arbitrary units: the series cost order^3 digits modes, and the digits grow with the order. */
static double work(const search *self, int order)
{
    const hlsing_problem *problem = self->problem;
    const int unit = hl_fourier_common_mode(&problem->w0, hl_fourier_common_mode(&problem->u0, 0));
    const int degree =
        FLINT_MAX(hlsing_fourier_degree(&problem->u0), hlsing_fourier_degree(&problem->w0));
    double weight = 0;
    for (int i = 0; i < self->sites.count; i++)
        if (!self->particles[i].is_cleared)
            weight += self->sites.sites[i].is_still ? 1 : 4;
    return weight * degree / unit * pow(order, 4);
}

static bool is_good_enough(const hlsing_estimate *estimate)
{
    const hl_measurement time = estimate->quantities[HLSING_QUANTITY_TIME];
    return estimate->verdict == HLSING_VERDICT_BLOWUP && time.error <= WANTED_ERROR * time.value &&
           isfinite(estimate->quantities[HLSING_QUANTITY_LOCATION].error);
}

static hlsing_status raise_order(search *self, hlsing_estimate *estimate)
{
    for (int order = FIRST_ORDER;;) {
        HL_TRY(run_round(self, estimate, order));
        if (self->sites.count == 0 || is_good_enough(estimate))
            return HLSING_OK;
        order = (int)(order * ORDER_GROWTH);
        if (work(self, order) > MOST_WORK)
            break;
    }
    if (estimate->remark[0] == '\0')
        HL_REMARK(self->context, estimate,
                  "the automatic order stopped at its limit of work; ask for a higher one to get "
                  "more digits");
    return HLSING_OK;
}

static hlsing_status run(search *self, hlsing_estimate *estimate, int order)
{
    HL_TRY(hl_sites_find(self->context, &self->sites, self->problem));
    self->particles = hl_allocate(self->context, self->sites.count, sizeof *self->particles);
    if (self->particles == NULL)
        return HLSING_ERROR_MEMORY;
    if (order == 0)
        return raise_order(self, estimate);
    /* A cheap round first, to spare the full order for particles that stay regular. */
    const bool has_window = self->estimator != NULL && self->estimator->stride != 0;
    if (self->sites.count > 1 && order >= 2 * FIRST_ORDER && !has_window)
        HL_TRY(run_round(self, estimate, order / 2));
    return run_round(self, estimate, order);
}

hlsing_status hlsing_estimator_find_blowup(hlsing_context *context, hlsing_estimate **estimate,
                                           const hlsing_estimator *estimator,
                                           const hlsing_problem *problem, int order)
{
    HL_REQUIRE_POINTER(context, estimate);
    HL_REQUIRE_POINTER(context, problem);
    HL_TRY(hl_check_limit(context, "the order", order, 0, HLSING_MAX_ORDER));
    HL_REQUIRE(context, order > 0 || estimator == NULL || estimator->stride == 0,
               "an estimator with a window needs an order above 0");
    search self = {.context = context, .estimator = estimator, .problem = problem};
    hlsing_estimate found;
    const hlsing_status status = run(&self, &found, order);
    for (int i = 0; self.particles != NULL && i < self.sites.count; i++)
        hl_particle_release(self.particles + i);
    free(self.particles);
    hl_sites_clear(&self.sites);
    HL_TRY(status);
    return hl_estimate_deliver(context, estimate, &found);
}

hlsing_status hlsing_blowup_find(hlsing_context *context, hlsing_estimate **estimate,
                                 const hlsing_problem *problem, int order)
{
    return hlsing_estimator_find_blowup(context, estimate, NULL, problem, order);
}
