/* The choice between the series and time stepping.
 *
 * At a minimum of u0 about which the data are mirror-symmetric, a blow-up stays on one particle and
 * its series gives it best. That blow-up is unstable: the least asymmetry grows, as about
 * (T - t)^-0.22, and leads to another one, off the minimum and with other exponents. The change
 * comes closer to T than a series can see, so time stepping must find it. */
#include <float.h>
#include <math.h>

#include "analysis/blowup/data.h"
#include "analysis/blowup/search.h"
#include "analysis/blowup/stepping.h"
#include "base/complex_compat.h"

/* Nearer to the blow-up than this share of its time, approximants see its inner structure. */
static const double BLUR = 0.03;
static const double WANTED_EXPONENT_ERROR = 5e-5; /* time stepping does better than this */

typedef struct {
    hlsing_context *context;
    const hlsing_problem *problem;
    int order;
    hl_sites sites;
    hl_stepping stepping;
} finder;

/* The symmetric minimum in the core of the blow-up; or NULL. Nearness is not enough, as a blow-up
 * may split into a pair that is very close to the axis. */
static const hl_site *find_symmetric_site(const finder *self)
{
    if (hl_collapse_is_generic(&self->stepping.collapse))
        return NULL;
    for (const hl_site *site = self->sites.sites; site < self->sites.sites + self->sites.count;
         site++)
        if (site->is_still && !site->is_flat &&
            hl_stepping_is_at(&self->stepping, hl_site_turns(site)))
            return site;
    return NULL;
}

static bool is_blurred(const hl_singularity *singularity, double time)
{
    const double complex point =
        singularity->radius.value * cexp(CMPLX(0, singularity->angle.value));
    return cabs(point / time - 1) <= BLUR + singularity->angle.error;
}

static hlsing_status list_singularities(const finder *self, hlsing_estimate *estimate)
{
    const hl_measurement *found = estimate->quantities;
    hl_site site = {0};
    hl_number_init(&site.turns);
    hl_period_turns(&site.turns, &self->problem->period, found[HLSING_QUANTITY_LABEL].value,
                    2 * FLINT_BITS);
    if (site.turns.is_ball)
        mag_zero(arb_radref(site.turns.ball));
    hlsing_estimate seen;
    const hlsing_status status =
        hl_survey_site(self->context, &seen, self->problem, &site, self->order);
    hl_number_clear(&site.turns);
    HL_TRY(status);

    const hl_measurement jacobian = found[HLSING_QUANTITY_JACOBIAN_EXPONENT];
    hl_singularity blowup = {
        found[HLSING_QUANTITY_TIME], {0, 0}, {1 - jacobian.value, jacobian.error}};
    const double time = blowup.radius.value;
    const bool is_reversible = hlsing_fourier_degree(&self->problem->w0) <= 0;
    estimate->order = seen.order;
    hl_estimate_add_singularity(estimate, &blowup);
    blowup.angle.value = HL_PI;
    if (is_reversible)
        hl_estimate_add_singularity(estimate, &blowup);
    for (const hl_singularity *other = seen.singularities;
         other < seen.singularities + seen.singularity_count; other++)
        if (!is_blurred(other, time) && !(is_reversible && is_blurred(other, -time)))
            hl_estimate_add_singularity(estimate, other);
    return HLSING_OK;
}

static hlsing_status step(finder *self, hlsing_estimate *estimate)
{
    HL_TRY(hl_stepping_finish(self->context, estimate, &self->stepping));
    if (estimate->remark[0] != '\0')
        return HLSING_OK;
    hl_measurement *found = estimate->quantities;
    const hl_site *site = find_symmetric_site(self);
    if (site != NULL) {
        found[HLSING_QUANTITY_LABEL] = hl_site_label(site, self->problem);
        found[HLSING_QUANTITY_LOCATION] = found[HLSING_QUANTITY_LABEL];
    } else if (hl_collapse_is_generic(&self->stepping.collapse)) {
        HL_REMARK(self->context, estimate,
                  "the flow is not mirror-symmetric about this blow-up, so it lies off the minima "
                  "of u0 and its exponents are not those of a symmetric one");
    } else {
        HL_REMARK(self->context, estimate,
                  "the data are nearly mirror-symmetric about the blow-up; these exponents hold "
                  "down to T - t = %.0e T, and the asymmetry will change them later",
                  self->stepping.collapse.depth);
    }
    return HLSING_OK;
}

static hlsing_status choose(finder *self, hlsing_estimate *estimate)
{
    const hl_collapse *scouted = &self->stepping.collapse;
    const hl_site *site = find_symmetric_site(self);
    if (site != NULL && scouted->lead > HL_SCOUT_ERROR) {
        HL_TRY(hl_search_sites(self->context, estimate, NULL, self->problem, site, 1, self->order));
        const hl_measurement time = estimate->quantities[HLSING_QUANTITY_TIME];
        const bool is_refuted =
            estimate->verdict == HLSING_VERDICT_BLOWUP &&
            fabs(time.value - scouted->time.value) > time.error + HL_SCOUT_ERROR * time.value;
        const bool is_sharp =
            hl_has_six_digits(estimate) &&
            estimate->quantities[HLSING_QUANTITY_SCALING_EXPONENT].error < WANTED_EXPONENT_ERROR;
        if (!is_refuted && (self->order > 0 || is_sharp))
            return HLSING_OK;
    }
    HL_TRY(step(self, estimate));
    return estimate->verdict == HLSING_VERDICT_BLOWUP ? list_singularities(self, estimate)
                                                      : HLSING_OK;
}

/* Only a symmetry keeps a blow-up on the minimum that the series follow. */
static hlsing_status use_series_alone(finder *self, hlsing_estimate *estimate,
                                      const hlsing_estimator *estimator)
{
    const hl_sites *sites = &self->sites;
    HL_TRY(hl_search_sites(self->context, estimate, estimator, self->problem, sites->sites,
                           sites->count, self->order));
    const double label = estimate->quantities[HLSING_QUANTITY_LABEL].value;
    bool may_be_still = false;
    for (const hl_site *site = sites->sites; site < sites->sites + sites->count; site++)
        if (isnan(label) || label == hl_site_label(site, self->problem).value)
            may_be_still = may_be_still || site->is_still;
    if (sites->count > 0 && !may_be_still) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(self->context, estimate,
                  "the data are not mirror-symmetric about the minimum of u0, so a blow-up leaves "
                  "the particle whose series is read; try time stepping");
    }
    return HLSING_OK;
}

static hlsing_status run(finder *self, hlsing_estimate *estimate, const hlsing_estimator *estimator)
{
    const hlsing_method method = estimator != NULL ? estimator->method : HLSING_METHOD_AUTO;
    HL_TRY(hl_sites_find(self->context, &self->sites, self->problem));
    if (self->sites.count == 0 ||
        (method != HLSING_METHOD_AUTO && method != HLSING_METHOD_TIME_STEPPING))
        return use_series_alone(self, estimate, estimator);
    hl_start_from_problem(&self->stepping.start, self->problem, self->sites.axis);
    HL_TRY(hl_stepping_scout(self->context, &self->stepping));
    return method == HLSING_METHOD_AUTO ? choose(self, estimate) : step(self, estimate);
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
    finder self = {.context = context, .problem = problem, .order = order};
    hlsing_estimate found;
    const hlsing_status status = run(&self, &found, estimator);
    hl_sites_clear(&self.sites);
    HL_TRY(status);
    return hl_estimate_deliver(context, estimate, &found);
}

hlsing_status hlsing_blowup_find(hlsing_context *context, hlsing_estimate **estimate,
                                 const hlsing_problem *problem, int order)
{
    return hlsing_estimator_find_blowup(context, estimate, NULL, problem, order);
}
