/* The choice between time stepping and the series.
 *
 * Time stepping is the quicker way to any number of digits, and serves all data. The series of one
 * particle are a second way, which holds where a blow-up stays on that particle: at a minimum of u0
 * about which the data are mirror-symmetric. */
#include <math.h>

#include "analysis/blowup/search.h"
#include "analysis/blowup/singularities.h"
#include "analysis/blowup/stepping.h"

/* A site is where time stepping put the blow-up if it is within this share of a cell. */
static const double SAME_SITE = 1e-9;

typedef struct {
    hlsing_context *context;
    const hlsing_estimator *estimator;
    const hlsing_problem *problem;
    int order;
    hl_start start;
    hl_sites sites;
} finder;

/* The symmetric minimum of a symmetric blow-up; or NULL. */
static const hl_site *find_site(const finder *self, const hlsing_estimate *stepped)
{
    const double label = stepped->quantities[HLSING_QUANTITY_LABEL].value;
    for (const hl_site *site = self->sites.sites; site < self->sites.sites + self->sites.count;
         site++) {
        const double apart = hl_site_label(site, self->problem).value - label;
        if (site->is_still && !site->is_flat &&
            fabs(remainder(apart / stepped->cell, 1)) < SAME_SITE)
            return site;
    }
    return NULL;
}

/* An order is a request for the series, which is met where they apply. */
static hlsing_status try_series(finder *self, hlsing_estimate *estimate, bool *is_met)
{
    if (self->order == 0 || estimate->kind != HLSING_KIND_SYMMETRIC ||
        !isfinite(estimate->quantities[HLSING_QUANTITY_LABEL].error) ||
        !hl_problem_has_series(self->problem) ||
        hl_problem_degree(self->problem) > HLSING_MAX_BLOWUP_MODE)
        return HLSING_OK;
    HL_TRY(hl_sites_find(self->context, &self->sites, self->problem));
    const hl_site *site = find_site(self, estimate);
    if (site == NULL)
        return HLSING_OK;
    hlsing_estimate summed;
    HL_TRY(hl_search_sites(self->context, &summed, NULL, self->problem, site, 1, self->order));
    const int digits = hl_estimator_digits(self->estimator);
    *is_met = hl_confirm_series(self->context, &summed, estimate) &&
              (digits == 0 || hl_has_digits(&summed, digits));
    if (*is_met)
        *estimate = summed;
    return HLSING_OK;
}

/* Only a symmetry keeps a blow-up on the minimum that the series follow. */
static hlsing_status use_series_alone(finder *self, hlsing_estimate *estimate)
{
    const hl_sites *sites = &self->sites;
    HL_TRY(hl_sites_find(self->context, &self->sites, self->problem));
    HL_TRY(hl_search_sites(self->context, estimate, self->estimator, self->problem, sites->sites,
                           sites->count, self->order));
    const double label = estimate->quantities[HLSING_QUANTITY_LABEL].value;
    const int digits = hl_estimator_digits(self->estimator);
    bool may_be_still = false;
    for (const hl_site *site = sites->sites; site < sites->sites + sites->count; site++)
        if (isnan(label) || label == hl_site_label(site, self->problem).value)
            may_be_still = may_be_still || site->is_still;
    if (!may_be_still) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(self->context, estimate,
                  "the data are not mirror-symmetric about the minimum of u0, so a blow-up leaves "
                  "the particle whose series is read; try time stepping");
    } else if (estimate->verdict == HLSING_VERDICT_BLOWUP) {
        estimate->cells = self->start.cells;
        estimate->cell = hl_start_cell(&self->start);
        hl_estimate_add_place(estimate, estimate->quantities[HLSING_QUANTITY_LOCATION]);
        if (digits > 0 && !hl_has_digits(estimate, digits) && estimate->remark[0] == '\0')
            HL_REMARK(self->context, estimate,
                      "the time has fewer than %d digits at this order; try time stepping", digits);
    }
    return HLSING_OK;
}

static hlsing_status run(finder *self, hlsing_estimate *estimate)
{
    const hlsing_method method = hl_estimator_method(self->estimator);
    HL_TRY(hl_start_from_problem(self->context, &self->start, self->problem));
    if (self->start.is_forced && method != HLSING_METHOD_AUTO &&
        method != HLSING_METHOD_TIME_STEPPING)
        return use_series_alone(self, estimate);
    HL_TRY(hl_estimate_by_stepping(self->context, estimate, &self->start,
                                   hl_estimator_digits(self->estimator)));
    if (method != HLSING_METHOD_AUTO || estimate->verdict != HLSING_VERDICT_BLOWUP)
        return HLSING_OK;
    /* The steps took next to nothing beside a series of a chosen order. */
    if (self->order > 0)
        hl_job_begin(self->context, "series");
    bool is_met = false;
    HL_TRY(try_series(self, estimate, &is_met));
    return is_met ? HLSING_OK
                  : hl_list_singularities(self->context, estimate, self->problem, self->order);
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
    finder self = {.context = context, .estimator = estimator, .problem = problem, .order = order};
    hlsing_estimate found;
    hl_job_begin(context, "blow-up");
    const hlsing_status status = hl_job_end(context, run(&self, &found));
    hl_start_clear(&self.start);
    hl_sites_clear(&self.sites);
    HL_TRY(status);
    hl_settle_singularities(&found);
    return hl_estimate_deliver(context, estimate, &found);
}

hlsing_status hlsing_blowup_find(hlsing_context *context, hlsing_estimate **estimate,
                                 const hlsing_problem *problem, int order)
{
    return hlsing_estimator_find_blowup(context, estimate, NULL, problem, order);
}
