#include "analysis/approximant/approximant.h"

#include <float.h>
#include <math.h>

#include "analysis/approximant/cluster.h"
#include "analysis/approximant/growth.h"

enum {
    AMPLE_TERMS = 30, /* with fewer, the calibration shows faint singularities being missed */
    CHEAP_WIDTH = 200 /* approximants on this many terms take a fraction of a second */
};

/* Errors that differ by this factor are no accident of the ensemble. */
static const double MUCH_SHARPER = 100;

/* A Pade pole confirms a singularity if it is well within the gap to the radius that the growth
 * suggests, and nearer than poles fall by chance. */
static const double CONFIRMING_SHARE = 1.0 / 3;
static const double CONFIRMING_DISTANCE = 0.1;
/* A singularity can stay out of sight in n terms if its exponent is higher by up to this. */
static const double HIDING_EXPONENT = 4;

/* Errors at which only rounding is left; the radius's is relative. */
static const double FINAL_RADIUS_ERROR = 1e-14;
static const double FINAL_EXPONENT_ERROR = 1e-12;
/* Members that agree this well leave no room for a singularity that they have not seen. */
static const double SHARP_RADIUS_ERROR = 1e-6;

/* Each singularity in y = x^stride stands for several in x. */
static void list_in_x(hlsing_estimate *estimate, const hl_singularity *in_y, slong scale,
                      int stride)
{
    const double radius =
        stride == 1 ? scalbln(in_y->radius.value, scale)
                    : pow(in_y->radius.value, 1.0 / stride) * exp2((double)scale / stride);
    const double relative = in_y->radius.error / in_y->radius.value;
    const double error = (stride == 1 ? relative : 1 - pow(1 - relative, 1.0 / stride)) +
                         (stride == 1 ? 0 : (2 + fabs(log(radius))) * DBL_EPSILON);
    if (!isnormal(radius))
        return;
    const double turns = in_y->angle.value / HL_PI;
    const bool is_real = turns == 0 || turns == 1;
    for (int i = 0; i < stride && i < HL_MAX_SINGULARITIES; i++) {
        if (is_real && i > 0 && i % 2 == (turns == 0 ? 0 : 1))
            continue; /* the same as the one before */
        const double angle = HL_PI * ((i % 2 == 0 ? i + turns : i + 1 - turns) / stride);
        hl_estimate_add_singularity(
            estimate, &(hl_singularity){{radius, radius * error}, {angle, error}, in_y->exponent});
    }
}

/* Of two singularities that may both be the nearest, the stronger comes first. If their exponents
 * do not tell, the one that the approximants see much more sharply does, as that is a sign of
 * strength too. Then the one at the smaller angle. */
static bool outranks(const hl_singularity *left, const hl_singularity *right)
{
    const double weaker = left->exponent.value - right->exponent.value;
    if (fabs(weaker) > left->exponent.error + right->exponent.error)
        return weaker < 0;
    if (MUCH_SHARPER * left->radius.error < right->radius.error)
        return true;
    if (MUCH_SHARPER * right->radius.error < left->radius.error)
        return false;
    return left->angle.value < right->angle.value;
}

static int find_dominant(const hl_singularity list[], int count)
{
    double reach = HUGE_VAL; /* the nearest singularity is no farther than this */
    for (int i = 0; i < count; i++)
        reach = fmin(reach, list[i].radius.value + list[i].radius.error);
    int best = -1;
    for (int i = 0; i < count; i++) {
        const bool may_be_nearest = list[i].radius.value - list[i].radius.error <= reach;
        if (may_be_nearest && (best < 0 || outranks(list + i, list + best)))
            best = i;
    }
    return best;
}

typedef struct {
    hlsing_context *context;
    const hl_terms *terms;
    hl_growth seen;
    hl_clusters clusters;
    slong scale;
    bool is_explained; /* a listed singularity accounts for the growth of the terms */
    double doubtful;   /* the radius in x of one that could be neither confirmed nor ruled out */
} findings;

/* A singularity too near to show in the growth is either weak, or singular only on other sheets or
 * for other solutions of the equation. Poles of Pade approximants gather only at the first kind. */
static hlsing_status vet_hidden(findings *self, hlsing_estimate *estimate,
                                const hl_singularity *singularity)
{
    const double margin =
        self->seen.log_radius - log2(singularity->radius.value) - (double)self->scale;
    hl_ensemble pade;
    const hlsing_status status =
        hl_ensemble_init(self->context, &pade, self->terms, HL_PLAIN_PADE, CHEAP_WIDTH);
    if (status == HLSING_OK &&
        hl_ensemble_miss(&pade, singularity) < fmin(CONFIRMING_SHARE * margin, CONFIRMING_DISTANCE))
        list_in_x(estimate, singularity, self->scale, self->terms->stride);
    else if (margin * self->terms->count < HIDING_EXPONENT * log2(self->terms->count))
        self->doubtful = exp2((self->seen.log_radius - margin) / self->terms->stride);
    hl_ensemble_clear(&pade);
    return status;
}

static hlsing_status list_singularities(findings *self, hlsing_estimate *estimate)
{
    for (int i = 0; i < self->clusters.count; i++) {
        const hl_singularity *singularity = self->clusters.items + i;
        const hl_placing placing = hl_growth_place(&self->seen, singularity, self->scale);
        if (placing != HL_TOO_NEAR)
            list_in_x(estimate, singularity, self->scale, self->terms->stride);
        else
            HL_TRY(vet_hidden(self, estimate, singularity));
        self->is_explained = self->is_explained || placing == HL_CAUSES_GROWTH;
    }
    return HLSING_OK;
}

static void announce_singularity(hlsing_estimate *estimate)
{
    hl_singularity *list = estimate->singularities;
    const int index = find_dominant(list, estimate->singularity_count);
    const hl_singularity dominant = list[index];
    for (int i = index; i > 0; i--)
        list[i] = list[i - 1];
    list[0] = dominant;
    estimate->verdict = HLSING_VERDICT_SINGULARITY;
    estimate->quantities[HLSING_QUANTITY_RADIUS] = dominant.radius;
    estimate->quantities[HLSING_QUANTITY_ANGLE] = dominant.angle;
    estimate->quantities[HLSING_QUANTITY_EXPONENT] = dominant.exponent;
}

static void explain_growth(hlsing_context *context, hlsing_estimate *estimate,
                           const hl_terms *terms, const hl_growth *seen)
{
    const double log_radius = seen->log_radius / terms->stride;
    if (seen->pace == HL_FALLS_FASTER && estimate->singularity_count == 0) {
        estimate->verdict = HLSING_VERDICT_ENTIRE;
        HL_REMARK(context, estimate,
                  "the terms fall faster than any geometric sequence as far as they go, and no "
                  "singularity settles");
    } else if (seen->pace == HL_GROWS_FASTER) {
        HL_REMARK(context, estimate,
                  "the terms grow faster than any geometric sequence, so the radius may be 0; try "
                  "dividing term n by n!");
    } else if (fabs(log_radius) >= DBL_MAX_EXP - 4) {
        HL_REMARK(context, estimate,
                  "the radius is about 1e%+.0f, outside the range of doubles; rescale the variable",
                  log_radius * log10(2));
    } else {
        estimate->quantities[HLSING_QUANTITY_RADIUS].value = exp2(log_radius);
        HL_REMARK(context, estimate,
                  "the approximants agree on no singularity that accounts for the growth of the "
                  "terms; try more terms, or more digits in each");
    }
}

static hlsing_status analyse(hlsing_context *context, hlsing_estimate *estimate,
                             const hl_terms *terms, int widest)
{
    const hl_family family =
        estimate->method == HLSING_METHOD_PADE ? HL_LOGARITHMIC_PADE : HL_DIFFERENTIAL;
    findings self = {.context = context, .terms = terms, .seen = hl_growth_measure(terms)};
    hl_ensemble ensemble;
    hlsing_status status = hl_ensemble_init(context, &ensemble, terms, family, widest);
    if (status == HLSING_OK)
        status = hl_clusters_find(context, &self.clusters, &ensemble);
    self.scale = ensemble.scale;
    hl_ensemble_clear(&ensemble);
    HL_TRY(status);
    HL_TRY(list_singularities(&self, estimate));

    if (!self.is_explained || estimate->singularity_count == 0) {
        explain_growth(context, estimate, terms, &self.seen);
        return HLSING_OK;
    }
    announce_singularity(estimate);
    if (self.doubtful > 0) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(context, estimate,
                  "a weaker singularity may lie nearer, at radius %.4g; try more terms",
                  self.doubtful);
    }
    const double exponent = estimate->quantities[HLSING_QUANTITY_EXPONENT].value;
    if (exponent > self.seen.order) {
        estimate->verdict = HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(context, estimate,
                  "the terms end before they can show an exponent of %.4g, and may be those of a "
                  "polynomial; try more terms, even if they are zero",
                  exponent);
    }
    return HLSING_OK;
}

/* Whether reading more terms could improve nothing that a double holds. */
static bool is_final(const hlsing_estimate *estimate)
{
    const hl_measurement radius = estimate->quantities[HLSING_QUANTITY_RADIUS];
    return estimate->verdict == HLSING_VERDICT_ENTIRE ||
           (estimate->verdict == HLSING_VERDICT_SINGULARITY &&
            radius.error < FINAL_RADIUS_ERROR * radius.value &&
            estimate->quantities[HLSING_QUANTITY_EXPONENT].error < FINAL_EXPONENT_ERROR);
}

/* The last terms of a long series often settle everything, at a small part of the cost. */
static hlsing_status analyse_thriftily(hlsing_context *context, hlsing_estimate *estimate,
                                       const hl_terms *terms)
{
    if (terms->count > 2 * CHEAP_WIDTH) {
        hlsing_estimate trial = *estimate;
        HL_TRY(analyse(context, &trial, terms, CHEAP_WIDTH));
        if (is_final(&trial)) {
            *estimate = trial;
            return HLSING_OK;
        }
    }
    return analyse(context, estimate, terms, HL_WIDEST);
}

hlsing_status hl_approximant_estimate(hlsing_context *context, hlsing_estimate *estimate,
                                      hlsing_method method, const hlsing_sequence *sequence)
{
    hl_terms terms;
    hl_terms_init(&terms, sequence);
    hl_estimate_init(estimate, method, sequence->length - 1);
    if (terms.count == 0) {
        HL_REMARK(context, estimate, "no term can be told from zero");
        return HLSING_OK;
    }
    const int last = terms.first + (terms.count - 1) * terms.stride;
    if (terms.terminates) {
        estimate->verdict = HLSING_VERDICT_ENTIRE;
        estimate->method = HLSING_METHOD_AUTO;
        HL_REMARK(context, estimate, "the series terminates after power %d", last);
        return HLSING_OK;
    }
    if (terms.count < HL_FEWEST_TERMS) {
        const double log_radius = hl_terms_log_radius(&terms, terms.count / 3, terms.count);
        estimate->quantities[HLSING_QUANTITY_RADIUS].value = exp2(log_radius / terms.stride);
        HL_REMARK(context, estimate, "too few terms are of use: %d, where %d or more are needed",
                  terms.count, HL_FEWEST_TERMS);
        return HLSING_OK;
    }
    estimate->order = last;
    HL_TRY(analyse_thriftily(context, estimate, &terms));
    if (terms.zeros_after > 0 && estimate->remark[0] == '\0')
        HL_REMARK(
            context, estimate,
            "the terms after power %d were left out, as they cannot be told from zero and may "
            "have underflowed",
            last);
    const hl_measurement radius = estimate->quantities[HLSING_QUANTITY_RADIUS];
    if (terms.count < AMPLE_TERMS && radius.error > SHARP_RADIUS_ERROR * radius.value &&
        estimate->remark[0] == '\0')
        HL_REMARK(context, estimate,
                  "so few terms can miss a weaker singularity that lies a little nearer");
    return HLSING_OK;
}
