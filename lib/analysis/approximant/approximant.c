#include "analysis/approximant/approximant.h"

#include <float.h>
#include <math.h>

#include "analysis/approximant/cluster.h"

enum {
    AMPLE_TERMS = 30,
    CHEAP_WIDTH = 200
};

/* The binary logarithms of the radii that the sizes of the terms suggest, over three spans of
 * powers, each twice as far out as the one before. */
typedef struct {
    double early;
    double middle;
    double late;
    double order; /* the power of y amid the late span */
    int span;     /* its length */
} growth;

static growth measure_growth(const hl_terms *terms)
{
    const int count = terms->count;
    const int half = (count - 1) / 2;
    return (growth){.early = hl_terms_log_radius(terms, half / 4, half / 2 + 1),
                    .middle = hl_terms_log_radius(terms, half / 2, half + 1),
                    .late = hl_terms_log_radius(terms, half, count),
                    .order = (double)terms->first / terms->stride + 0.75 * count,
                    .span = count - half};
}

/* 1 if the suggested radius keeps rising as a power of the order, as an entire function's does,
 * and -1 if it keeps falling. Near a singularity it settles, by half its change for each span. */
static int runaway(const growth *seen)
{
    const double before = seen->middle - seen->early;
    const double after = seen->late - seen->middle;
    const double least = 0.1 + 2.0 / seen->span;
    if (!(before * after > 0 && fabs(after) > least && fabs(after) > 0.85 * fabs(before)))
        return 0;
    return after > 0 ? 1 : -1;
}

/* Whether a singularity is too near (-1), right (0) or too far (1) to cause the growth seen. */
static int compare_with_growth(const hl_singularity *singularity, slong scale, const growth *seen)
{
    const double power =
        isfinite(singularity->exponent.error) ? singularity->exponent.value + 1 : 0;
    const double excess = log2(singularity->radius.value) + (double)scale - seen->late;
    /* Terms of size n^-power suggest a radius that is off by this much. */
    const double bend = power < seen->order ? log2(1 - power / seen->order) : -HUGE_VAL;
    const double slack = 2 * singularity->angle.error + 3.0 / seen->span +
                         (isfinite(singularity->exponent.error) ? 0 : 3 / sqrt(seen->order));
    return excess < 2 * fmin(bend, 0) - slack ? -1 : excess > 2 * fmax(bend, 0) + slack;
}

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

/* Of the singularities that may be the nearest, the strongest, and then the first by angle. */
static int find_dominant(const hl_singularity list[], int count)
{
    double farthest = HUGE_VAL;
    for (int i = 0; i < count; i++)
        farthest = fmin(farthest, list[i].radius.value + list[i].radius.error);
    int best = -1;
    for (int i = 0; i < count; i++) {
        if (list[i].radius.value - list[i].radius.error > farthest)
            continue;
        if (best < 0) {
            best = i;
            continue;
        }
        const double weaker = list[i].exponent.value - list[best].exponent.value;
        const bool is_tie = !(fabs(weaker) > list[i].exponent.error + list[best].exponent.error);
        const double sharper = list[best].radius.error / list[i].radius.error;
        if (!is_tie                           ? weaker < 0
            : sharper > 100 || sharper < 0.01 ? sharper > 1
                                              : list[i].angle.value < list[best].angle.value)
            best = i;
    }
    return best;
}

typedef struct {
    hlsing_context *context;
    const hl_terms *terms;
    growth seen;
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
    const double margin = self->seen.late - log2(singularity->radius.value) - (double)self->scale;
    hl_ensemble pade;
    const hlsing_status status =
        hl_ensemble_init(self->context, &pade, self->terms, HL_PLAIN_PADE, CHEAP_WIDTH);
    if (status == HLSING_OK && hl_ensemble_miss(&pade, singularity) < fmin(margin / 3, 0.1))
        list_in_x(estimate, singularity, self->scale, self->terms->stride);
    else if (margin * self->terms->count < 4 * log2(self->terms->count))
        self->doubtful = exp2((self->seen.late - margin) / self->terms->stride);
    hl_ensemble_clear(&pade);
    return status;
}

static hlsing_status list_singularities(findings *self, hlsing_estimate *estimate)
{
    for (int i = 0; i < self->clusters.count; i++) {
        const hl_singularity *singularity = self->clusters.items + i;
        const int side = compare_with_growth(singularity, self->scale, &self->seen);
        if (side >= 0)
            list_in_x(estimate, singularity, self->scale, self->terms->stride);
        else
            HL_TRY(vet_hidden(self, estimate, singularity));
        self->is_explained = self->is_explained || side == 0;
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
                           const hl_terms *terms, const growth *seen)
{
    const double log_radius = seen->late / terms->stride;
    if (runaway(seen) > 0 && estimate->singularity_count == 0) {
        estimate->verdict = HLSING_VERDICT_ENTIRE;
        HL_REMARK(context, estimate,
                  "the terms fall faster than any geometric sequence as far as they go, and no "
                  "singularity settles");
    } else if (runaway(seen) < 0) {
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
    findings self = {.context = context, .terms = terms, .seen = measure_growth(terms)};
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
            radius.error < 1e-14 * radius.value &&
            estimate->quantities[HLSING_QUANTITY_EXPONENT].error < 1e-12);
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
    if (terms.count < AMPLE_TERMS && radius.error > 1e-6 * radius.value &&
        estimate->remark[0] == '\0')
        HL_REMARK(context, estimate,
                  "so few terms can miss a weaker singularity that lies a little nearer");
    return HLSING_OK;
}
