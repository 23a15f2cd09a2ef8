/* Chooses the terms that the approximants read. */
#include "analysis/approximant/approximant.h"

#include <math.h>

#include "analysis/approximant/findings.h"

enum {
    CHEAP_WIDTH = 200, /* approximants on this many terms take a fraction of a second */
    /* An exact equation continues the series this far, where its growth is plain to see. The
     * approximants read enough of it for their lowest level to hold that equation. */
    CONTINUED_TERMS = 1024,
    TERMS_PER_DEGREE = 12,
    WIDEST_CONTINUED = 300
};

/* Errors at which only rounding is left; the radius's is relative. */
static const double FINAL_RADIUS_ERROR = 1e-14;
static const double FINAL_EXPONENT_ERROR = 1e-12;

bool hl_contradicts(hl_measurement left, hl_measurement right)
{
    return fabs(left.value - right.value) > left.error + right.error;
}

/* Whether reading more terms could improve nothing that a double holds. */
static bool is_final(const hlsing_estimate *estimate)
{
    const hl_measurement radius = estimate->quantities[HLSING_QUANTITY_RADIUS];
    const double exponent_error = estimate->quantities[HLSING_QUANTITY_EXPONENT].error;
    return estimate->verdict == HLSING_VERDICT_ENTIRE ||
           (estimate->verdict == HLSING_VERDICT_SINGULARITY &&
            radius.error < FINAL_RADIUS_ERROR * radius.value &&
            (exponent_error < FINAL_EXPONENT_ERROR || isinf(exponent_error)));
}

/* The last terms of a long series often settle everything, at a small part of the cost. */
static hlsing_status analyse(hlsing_context *context, hlsing_estimate *estimate,
                             const hl_evidence *evidence, int widest)
{
    if (FLINT_MIN(evidence->terms->count, widest) > 3 * CHEAP_WIDTH / 2) {
        hlsing_estimate trial = *estimate;
        HL_TRY(hl_findings_draw(context, &trial, evidence, CHEAP_WIDTH));
        if (is_final(&trial)) {
            *estimate = trial;
            return HLSING_OK;
        }
    }
    return hl_findings_draw(context, estimate, evidence, widest);
}

static void call_polynomial(hlsing_context *context, hlsing_estimate *estimate, int degree)
{
    estimate->verdict = HLSING_VERDICT_ENTIRE;
    estimate->method = HLSING_METHOD_AUTO;
    HL_REMARK(context, estimate, "the series terminates after power %d", degree);
}

static hlsing_status analyse_continued(hlsing_context *context, hlsing_estimate *estimate,
                                       hl_evidence evidence, int widest)
{
    const hl_terms *given = evidence.terms;
    hlsing_sequence *continued = NULL;
    HL_TRY(hl_equation_continue(context, &continued, evidence.equation, given, CONTINUED_TERMS));
    hl_terms terms = {continued, .stride = 1, .count = continued->length};
    while (hl_number_contains_zero(continued->terms + terms.count - 1))
        terms.count--;
    hlsing_status status = HLSING_OK;
    if (terms.count < continued->length - evidence.equation->degree &&
        hl_number_is_zero(continued->terms + continued->length - 1)) {
        call_polynomial(context, estimate, hl_terms_power(given, terms.count - 1));
    } else {
        evidence.growth = hl_growth_measure(&terms);
        evidence.prediction = (hl_prediction){HUGE_VAL, .reaches_rounding = true};
        const int needed =
            FLINT_MIN(TERMS_PER_DEGREE * (evidence.equation->degree + 2), WIDEST_CONTINUED);
        terms.count = FLINT_MIN(terms.count, FLINT_MAX(given->count, needed));
        evidence.terms = &terms;
        status = analyse(context, estimate, &evidence, widest);
    }
    hlsing_sequence_destroy(continued);
    return status;
}

static hlsing_status analyse_terms(hlsing_context *context, hlsing_estimate *estimate,
                                   const hl_terms *terms, hl_approach approach)
{
    const int widest = approach.widest;
    hl_evidence evidence = {terms, terms->stride, hl_growth_measure(terms),
                            .is_wary = approach.is_wary};
    if (approach.is_wary)
        evidence.prediction = hl_prediction_measure(terms);
    if (estimate->method == HLSING_METHOD_PADE)
        return analyse(context, estimate, &evidence, widest);
    hl_equation equation;
    hlsing_status status = hl_equation_init(context, &equation, terms);
    evidence.equation = equation.order >= 0 ? &equation : NULL;
    if (status == HLSING_OK)
        status = evidence.equation != NULL && terms->count < CONTINUED_TERMS
                     ? analyse_continued(context, estimate, evidence, widest)
                     : analyse(context, estimate, &evidence, widest);
    hl_equation_clear(&equation);
    return status;
}

/* Far down a rounded series, the digits of neighbouring terms fix the position but hardly the
 * exponent. The first terms then do, and are taken if they see the same singularity. */
static hlsing_status consult_first_terms(hlsing_context *context, hlsing_estimate *estimate,
                                         hl_terms terms, hl_approach approach)
{
    hlsing_estimate early;
    hl_estimate_init(&early, approach.method, estimate->order);
    terms.count = approach.widest;
    HL_TRY(analyse_terms(context, &early, &terms, approach));
    bool is_better = early.verdict == HLSING_VERDICT_SINGULARITY &&
                     early.quantities[HLSING_QUANTITY_EXPONENT].error <
                         estimate->quantities[HLSING_QUANTITY_EXPONENT].error;
    for (int i = HLSING_QUANTITY_RADIUS; i <= HLSING_QUANTITY_EXPONENT; i++)
        is_better = is_better && !hl_contradicts(early.quantities[i], estimate->quantities[i]);
    if (is_better)
        *estimate = early;
    return HLSING_OK;
}

hlsing_status hl_approximant_estimate(hlsing_context *context, hlsing_estimate *estimate,
                                      const hlsing_sequence *sequence, hl_approach approach)
{
    hl_terms terms;
    hl_terms_init(&terms, sequence);
    hl_estimate_init(estimate, approach.method, sequence->length - 1);
    if (terms.count == 0) {
        HL_REMARK(context, estimate, "no term can be told from zero");
        return HLSING_OK;
    }
    const int last = hl_terms_power(&terms, terms.count - 1);
    if (terms.terminates) {
        call_polynomial(context, estimate, last);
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
    HL_TRY(analyse_terms(context, estimate, &terms, approach));
    if (approach.is_wary && terms.count > 2 * approach.widest &&
        estimate->verdict == HLSING_VERDICT_SINGULARITY && !is_final(estimate) &&
        hl_terms_bits(&terms, 0, approach.widest) <
            (double)hl_approximant_bits(approach.widest) / 2)
        HL_TRY(consult_first_terms(context, estimate, terms, approach));
    if (terms.zeros_after > 0 && estimate->remark[0] == '\0')
        HL_REMARK(context, estimate,
                  "the terms after power %d were left out, as they cannot be told from zero and "
                  "may be padding or have underflowed",
                  last);
    return HLSING_OK;
}
