#include "analysis/approximant/findings.h"

#include <float.h>
#include <math.h>

enum {
    PADE_WIDTH = 200 /* terms, which suffice to confirm a singularity */
};

/* Errors that differ by this factor are no accident of the ensemble. */
static const double MUCH_SHARPER = 100;

/* A Pade pole confirms a singularity if it is well within the gap to the radius that the growth
 * suggests, and nearer than poles fall by chance. */
static const double CONFIRMING_SHARE = 1.0 / 3;
static const double CONFIRMING_DISTANCE = 0.1;
/* A singularity can stay out of sight in n terms if its exponent is higher by up to this. */
static const double HIDING_EXPONENT = 4;
static const double CLEAR_EXPONENT_ERROR = 0.25;

/* The images in x of a singularity in y = x^stride differ only in their angles. Gives the first. */
static hl_singularity image_in_x(const hl_singularity *in_y, slong scale, int stride)
{
    const double radius =
        stride == 1 ? scalbln(in_y->radius.value, scale)
                    : pow(in_y->radius.value, 1.0 / stride) * exp2((double)scale / stride);
    const double relative = in_y->radius.error / in_y->radius.value;
    const double error = (stride == 1 ? relative : 1 - pow(1 - relative, 1.0 / stride)) +
                         (stride == 1 ? 0 : (2 + fabs(log(radius))) * DBL_EPSILON);
    return (hl_singularity){{radius, radius * error},
                            {HL_PI * (in_y->angle.value / HL_PI / stride), error},
                            in_y->exponent};
}

static void list_in_x(hlsing_estimate *estimate, const hl_singularity *in_y, slong scale,
                      int stride, int first_image)
{
    hl_singularity image = image_in_x(in_y, scale, stride);
    if (!isnormal(image.radius.value))
        return;
    const double turns = in_y->angle.value / HL_PI;
    const bool is_real = turns == 0 || turns == 1;
    for (int i = first_image; i < stride && i < HL_MAX_SINGULARITIES; i++) {
        if (is_real && i > 0 && i % 2 == (turns == 0 ? 0 : 1))
            continue; /* the same as the one before */
        image.angle.value = HL_PI * ((i % 2 == 0 ? i + turns : i + 1 - turns) / stride);
        hl_estimate_add_singularity(estimate, &image);
    }
}

/* Of two singularities that may both be the nearest, the one that the signs of the terms point at
 * comes first, and then the stronger. If their exponents do not tell, the one that the approximants
 * see much more sharply does, as that is a sign of strength too. Then the one at the smaller angle.
 */
static bool outranks(const hl_evidence *evidence, const hl_singularity *left,
                     const hl_singularity *right)
{
    if (hl_evidence_points_at(evidence, left) != hl_evidence_points_at(evidence, right))
        return hl_evidence_points_at(evidence, left);
    const double weaker = left->exponent.value - right->exponent.value;
    if (fabs(weaker) > left->exponent.error + right->exponent.error)
        return weaker < 0;
    if (MUCH_SHARPER * left->radius.error < right->radius.error)
        return true;
    if (MUCH_SHARPER * right->radius.error < left->radius.error)
        return false;
    return left->angle.value < right->angle.value;
}

static int find_dominant(const hl_evidence *evidence, const hl_singularity list[], int count)
{
    double reach = HUGE_VAL; /* the nearest singularity is no farther than this */
    for (int i = 0; i < count; i++)
        reach = fmin(reach, list[i].radius.value + list[i].radius.error);
    int best = -1;
    for (int i = 0; i < count; i++) {
        const bool may_be_nearest = list[i].radius.value - list[i].radius.error <= reach;
        if (may_be_nearest && (best < 0 || outranks(evidence, list + i, list + best)))
            best = i;
    }
    return best;
}

typedef struct {
    hlsing_context *context;
    const hl_evidence *evidence;
    hl_ensemble ensemble;
    hl_clusters clusters;
    bool is_explained; /* whatever makes the terms grow is among them, or lies farther */
    double doubtful;   /* the radius in x of one that could be neither confirmed nor ruled out */
} findings;

/* A singularity too near to show in the growth is either weak, or singular only on other sheets or
 * for other solutions of the equation. Poles of Pade approximants gather only at the first kind. */
static hlsing_status vet_hidden(findings *self, bool *is_confirmed,
                                const hl_singularity *singularity)
{
    const hl_evidence *evidence = self->evidence;
    const int count = evidence->terms->count;
    const double log_radius = log2(singularity->radius.value) + (double)self->ensemble.scale;
    const double margin = evidence->growth.log_radius - log_radius;
    hl_ensemble pade;
    const hlsing_status status = hl_ensemble_init(self->context, &pade, evidence->terms,
                                                  (hl_recipe){HL_PLAIN_PADE, .widest = PADE_WIDTH});
    *is_confirmed = status == HLSING_OK && hl_ensemble_miss(&pade, singularity) <
                                               fmin(CONFIRMING_SHARE * margin, CONFIRMING_DISTANCE);
    if (!*is_confirmed && margin * count < HIDING_EXPONENT * log2(count))
        self->doubtful = exp2(log_radius / evidence->stride);
    hl_ensemble_clear(&pade);
    return status;
}

/* A singularity that the growth of the terms does not show must be this clear to lead. */
static bool is_clear(const hl_evidence *evidence, const hl_singularity *singularity)
{
    return evidence->equation != NULL ||
           (evidence->is_wary && singularity->exponent.error < CLEAR_EXPONENT_ERROR);
}

static hlsing_status sift_clusters(findings *self)
{
    const hl_evidence *evidence = self->evidence;
    hl_clusters *clusters = &self->clusters;
    int kept = 0;
    for (int i = 0; i < clusters->count; i++) {
        const hl_singularity singularity = clusters->items[i];
        hl_placing placing = hl_growth_place(&evidence->growth, &singularity, self->ensemble.scale);
        /* Under an entire part, it is either apparent or true, however deep it lies. */
        if (evidence->growth.pace == HL_FALLS_FASTER && is_clear(evidence, &singularity)) {
            if (hl_may_be_apparent(singularity.exponent))
                continue;
            placing = HL_CAUSES_GROWTH;
        }
        bool is_kept = true;
        if (placing == HL_TOO_NEAR)
            HL_TRY(vet_hidden(self, &is_kept, &singularity));
        if (is_kept)
            clusters->items[kept++] = singularity;
        else
            clusters->is_emerging = true;
        self->is_explained =
            self->is_explained || placing == HL_CAUSES_GROWTH ||
            (placing == HL_TOO_NEAR && is_kept && is_clear(evidence, &singularity));
    }
    clusters->count = kept;
    return HLSING_OK;
}

/* The one at `leader`, if any, goes to the front. */
static void list_clusters(const findings *self, hlsing_estimate *estimate, int leader)
{
    const hl_singularity *items = self->clusters.items;
    for (int i = 0; i < self->clusters.count; i++)
        list_in_x(estimate, items + i, self->ensemble.scale, self->evidence->stride, i == leader);
    if (leader < 0)
        return;
    hl_singularity *list = estimate->singularities;
    estimate->singularity_count = FLINT_MIN(estimate->singularity_count + 1, HL_MAX_SINGULARITIES);
    for (int i = estimate->singularity_count - 1; i > 0; i--)
        list[i] = list[i - 1];
    list[0] = image_in_x(items + leader, self->ensemble.scale, self->evidence->stride);
}

static void explain_growth(const findings *self, hlsing_estimate *estimate)
{
    hlsing_context *context = self->context;
    const hl_growth *growth = &self->evidence->growth;
    const double log_radius = growth->log_radius / self->evidence->stride;
    if (growth->pace == HL_FALLS_FASTER && self->clusters.count == 0) {
        const bool is_entire = hl_evidence_shows_entire(self->evidence, &self->clusters);
        estimate->verdict = is_entire ? HLSING_VERDICT_ENTIRE : HLSING_VERDICT_INCONCLUSIVE;
        HL_REMARK(context, estimate,
                  "the terms fall faster than any geometric sequence as far as they go, %s",
                  is_entire ? "and no singularity settles"
                            : "but a singularity may lie hidden under them; try more terms");
    } else if (growth->pace == HL_GROWS_FASTER) {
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

static void announce(const findings *self, hlsing_estimate *estimate, const hl_singularity *in_y)
{
    hlsing_context *context = self->context;
    const hl_evidence *evidence = self->evidence;
    const hl_singularity *leader = estimate->singularities;
    estimate->quantities[HLSING_QUANTITY_RADIUS] = leader->radius;
    estimate->quantities[HLSING_QUANTITY_ANGLE] = leader->angle;
    estimate->quantities[HLSING_QUANTITY_EXPONENT] = leader->exponent;
    if (leader->exponent.value > evidence->growth.order) {
        HL_REMARK(context, estimate,
                  "the terms end before they can show an exponent of %.4g, and may be those of a "
                  "polynomial; try more terms, even if they are zero",
                  leader->exponent.value);
    } else if (self->doubtful > 0) {
        HL_REMARK(context, estimate,
                  "a weaker singularity may lie nearer, at radius %.4g; try more terms",
                  self->doubtful);
    } else if (evidence->is_wary && hl_evidence_leaves_room(evidence, &self->ensemble, in_y)) {
        HL_REMARK(
            context, estimate,
            "so few terms cannot rule out a weaker singularity that lies nearer; try more terms");
    } else {
        estimate->verdict = HLSING_VERDICT_SINGULARITY;
        if (isinf(leader->exponent.error))
            HL_REMARK(
                context, estimate,
                "the terms follow no power law as far as they go, so there is no exponent; "
                "the singularity may be essential or on a natural boundary, or need more terms");
    }
}

static hlsing_status conclude(findings *self, hlsing_estimate *estimate)
{
    const hl_evidence *evidence = self->evidence;
    hl_clusters *clusters = &self->clusters;
    const slong scale = self->ensemble.scale;
    HL_TRY(hl_clusters_find(self->context, clusters, &self->ensemble));
    if (evidence->equation != NULL)
        hl_equation_mark_irregular(clusters, evidence->equation, scale);
    if (evidence->is_wary)
        hl_evidence_discount(clusters, evidence, scale);
    HL_TRY(sift_clusters(self));

    const int leader = find_dominant(evidence, clusters->items, clusters->count);
    const bool has_leader =
        self->is_explained &&
        isnormal(image_in_x(clusters->items + leader, scale, evidence->stride).radius.value);
    list_clusters(self, estimate, has_leader ? leader : -1);
    if (has_leader)
        announce(self, estimate, clusters->items + leader);
    else
        explain_growth(self, estimate);
    return HLSING_OK;
}

hlsing_status hl_findings_draw(hlsing_context *context, hlsing_estimate *estimate,
                               const hl_evidence *evidence, int widest)
{
    const hl_recipe recipe = {
        estimate->method == HLSING_METHOD_PADE ? HL_LOGARITHMIC_PADE : HL_DIFFERENTIAL, widest,
        .least_order = evidence->equation != NULL ? evidence->equation->order : 0};
    findings self = {.context = context, .evidence = evidence};
    hlsing_status status = hl_ensemble_init(context, &self.ensemble, evidence->terms, recipe);
    if (status == HLSING_OK)
        status = conclude(&self, estimate);
    hl_ensemble_clear(&self.ensemble);
    return status;
}
