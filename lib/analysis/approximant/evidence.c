#include "analysis/approximant/evidence.h"

#include <math.h>

#include "analysis/approximant/approximant.h"
#include "analysis/approximant/candidates.h"

enum {
    FEWEST_BELIEVED = 12, /* terms; with fewer, only what is sharp holds */
    FEWEST_ROUNDED = 21,  /* that show all that their digits can */
    FEWEST_FOR_ENTIRE = 25,
    FEWEST_FOR_STRETCH = 24, /* for their envelope to show one */
    SHORT_TERMS = 27,
    AMPLE_TERMS = 40, /* from here on, a nearer singularity that most members miss is rare */
    PLENTY_TERMS = 64 /* and from here on, one that they see but do not settle */
};

/* Relative errors of a position: one that no bias explains, and one that is all rounding. */
static const double SHARP_ERROR = 1e-6;
static const double ROUNDING_ERROR = 1e-13;

/* Under a stretched envelope, an exponent must be this sharp to be believed. */
static const double STRETCHED_EXPONENT_ERROR = 0.1;
/* Few or rounded terms hide a logarithm's drift: an error above the first may mean the second. */
static const double SUSPECT_EXPONENT_ERROR = 0.03;
static const double LOGARITHMIC_SHIFT = 0.15;
/* Terms that sink into noise hide more of it, as they are read less far than it seems. They show
 * that by being predicted this many bits worse at the end than before. */
static const double SINKING_BITS = 6;
static const double SUSPECT_NOISY_ERROR = 0.01;
static const double NOISY_SHIFT = 0.3;
static const double NOISY_WIDENING = 2;
/* Without a power law, the position converges so slowly that its error is this many times what it
 * seems. */
static const double LAWLESS_WIDENING = 2.5;
static const double WORST_LAWLESS_ERROR = 0.25; /* relative */
/* Each term adds log2(next radius / radius) bits to a prediction, if the nearest singularities are
 * isolated. On a natural boundary it adds next to nothing. */
static const double LEAST_BITS_PER_TERM = 0.3;

/* Terms that are predicted this well have no other singularity near, and would pin a power law. */
static const double SMOOTH_BITS_PER_TERM = 1.7;
static const double SMOOTH_EXPONENT_ERROR = 0.3;

/* The predicted bits that rule out a hidden singularity, fitted to bench/calibration. Each unit of
 * a negative exponent asks for more, as it lifts the terms above a weaker one's by a factor n. So
 * does each member that has a zero inside the circle. */
static const double CLEARING_BITS = 9;
static const double STRENGTH_BITS = 9;
static const double SHORT_STRENGTH_BITS = 13;
static const double MOST_CLEARING_BITS = 30;
static const double INTRUSION_BITS = 22;
static const double CLEAR_INTRUSION = 0.7;
static const double TYPICAL_EXPONENT = -1.5; /* stands in for one that is unknown */

bool hl_is_sharp(const hl_singularity *singularity)
{
    return singularity->radius.error < SHARP_ERROR * singularity->radius.value;
}

bool hl_evidence_points_at(const hl_evidence *evidence, const hl_singularity *singularity)
{
    return singularity->angle.value == evidence->growth.direction;
}

static bool is_erratic(const hl_evidence *evidence)
{
    return !evidence->prediction.reaches_rounding &&
           evidence->prediction.best_bits <
               LEAST_BITS_PER_TERM * FLINT_MIN(evidence->terms->count, HL_RUN_LENGTH);
}

static bool is_power_law(const hl_evidence *evidence, const hl_singularity *singularity)
{
    if (is_erratic(evidence) &&
        singularity->radius.error > ROUNDING_ERROR * singularity->radius.value)
        return false;
    const int count = evidence->terms->count;
    const double error = singularity->exponent.error;
    if (evidence->growth.pace == HL_STRETCHED)
        return error < STRETCHED_EXPONENT_ERROR;
    if (count < FEWEST_FOR_STRETCH && hl_evidence_points_at(evidence, singularity) &&
        !evidence->prediction.reaches_rounding &&
        evidence->prediction.bits > SMOOTH_BITS_PER_TERM * count)
        return error < SMOOTH_EXPONENT_ERROR;
    return error < HL_WORST_EXPONENT_ERROR;
}

static void drop_exponent(hl_singularity *singularity, const hl_evidence *evidence)
{
    singularity->exponent = (hl_measurement){(double)NAN, HUGE_VAL};
    if (hl_evidence_points_at(evidence, singularity) && !hl_is_sharp(singularity))
        singularity->radius.error *= LAWLESS_WIDENING;
}

static void allow_for_hidden_logarithm(hl_singularity *singularity, const hl_evidence *evidence)
{
    const hl_prediction *prediction = &evidence->prediction;
    double *error = &singularity->exponent.error;
    if (prediction->best_bits > prediction->bits + SINKING_BITS && *error > SUSPECT_NOISY_ERROR) {
        *error += NOISY_SHIFT;
        singularity->radius.error *= NOISY_WIDENING;
    } else if ((prediction->reaches_rounding || evidence->terms->count < AMPLE_TERMS) &&
               *error > SUSPECT_EXPONENT_ERROR) {
        *error = fmax(*error, LOGARITHMIC_SHIFT);
    }
}

static hl_singularity from_envelope(const hl_growth *growth, slong scale)
{
    const double radius = exp2(growth->limit.value - (double)scale);
    return (hl_singularity){{radius, radius * (exp2(growth->limit.error) - 1)},
                            {growth->direction, 0},
                            {(double)NAN, HUGE_VAL}};
}

static bool is_usable(const hl_singularity *singularity)
{
    return singularity->radius.error < WORST_LAWLESS_ERROR * singularity->radius.value;
}

void hl_evidence_discount(hl_clusters *clusters, const hl_evidence *evidence, slong scale)
{
    hl_singularity *items = clusters->items;
    int pointed_at = -1; /* the nearest in the direction of the terms */
    for (int i = 0; i < clusters->count; i++) {
        if (!is_power_law(evidence, items + i))
            drop_exponent(items + i, evidence);
        else
            allow_for_hidden_logarithm(items + i, evidence);
        if (hl_evidence_points_at(evidence, items + i) && is_usable(items + i) &&
            hl_growth_place(&evidence->growth, items + i, scale) == HL_CAUSES_GROWTH &&
            (pointed_at < 0 || items[i].radius.value < items[pointed_at].radius.value))
            pointed_at = i;
    }
    const bool has_direction = !isnan(evidence->growth.direction);
    const bool is_lawless =
        has_direction && (pointed_at < 0 || isinf(items[pointed_at].exponent.error));
    int kept = 0;
    for (int i = 0; i < clusters->count; i++) {
        const bool may_be_mimicry = is_lawless && i != pointed_at && isinf(items[i].exponent.error);
        if (hl_is_sharp(items + i) ||
            (is_usable(items + i) && !may_be_mimicry && evidence->terms->count >= FEWEST_BELIEVED))
            items[kept++] = items[i];
        else
            clusters->is_emerging = true;
    }
    const hl_singularity rough = from_envelope(&evidence->growth, scale);
    if (has_direction && pointed_at < 0 && kept < HL_MAX_CLUSTERS && is_usable(&rough))
        items[kept++] = rough;
    clusters->count = kept;
}

static bool are_whole(const hl_terms *terms)
{
    for (int i = 0; i < terms->count; i++) {
        const hl_number *term = hl_terms_get(terms, i);
        if (term->is_ball || !fmpz_is_one(fmpq_denref(term->rational)))
            return false;
    }
    return true;
}

bool hl_evidence_leaves_room(const hl_evidence *evidence, const hl_ensemble *ensemble,
                             const hl_singularity *nearest)
{
    const int count = evidence->terms->count;
    if (count >= PLENTY_TERMS || hl_is_sharp(nearest))
        return false;
    const bool has_exponent = isfinite(nearest->exponent.error);
    /* Counts keep their sign for ever, and on a natural boundary there are rivals all round. */
    if (hl_evidence_points_at(evidence, nearest) &&
        (has_exponent ? are_whole(evidence->terms) : count >= AMPLE_TERMS))
        return false;
    /* Rounding brings zeros of its own, and more terms would then show no more. */
    const bool is_rounded = evidence->prediction.reaches_rounding;
    const double intrusion = is_rounded ? 0 : hl_candidates_intrusion(ensemble, nearest);
    if (is_rounded ? count >= FEWEST_ROUNDED && !evidence->prediction.fades
                   : count >= AMPLE_TERMS && intrusion < CLEAR_INTRUSION)
        return false;
    const double exponent = has_exponent ? nearest->exponent.value : TYPICAL_EXPONENT;
    const double weight = count < SHORT_TERMS ? SHORT_STRENGTH_BITS : STRENGTH_BITS;
    const double needed = fmin(CLEARING_BITS - weight * exponent, MOST_CLEARING_BITS) +
                          INTRUSION_BITS * intrusion * intrusion;
    return (is_rounded ? evidence->prediction.best_bits : evidence->prediction.bits) < needed;
}

bool hl_evidence_shows_entire(const hl_evidence *evidence, const hl_clusters *clusters)
{
    if (evidence->equation != NULL || !evidence->is_wary)
        return true;
    return !clusters->is_emerging &&
           (evidence->prediction.reaches_rounding || evidence->terms->count >= FEWEST_FOR_ENTIRE);
}
