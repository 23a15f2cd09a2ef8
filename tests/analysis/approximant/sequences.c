#include "sequences.h"

#include <math.h>
#include <string.h>

void catalan(fmpq_t term, int n)
{
    fmpz_bin_uiui(fmpq_numref(term), 2 * (ulong)n, (ulong)n);
    fmpz_set_si(fmpq_denref(term), n + 1);
    fmpq_canonicalise(term);
}

void factorial(fmpq_t term, int n)
{
    fmpz_fac_ui(fmpq_numref(term), (ulong)n);
}

void exponential(fmpq_t term, int n)
{
    factorial(term, n);
    fmpq_inv(term, term);
}

void tree(fmpq_t term, int n)
{
    exponential(term, n);
    fmpz_set_si(fmpq_numref(term), n);
    fmpz_pow_ui(fmpq_numref(term), fmpq_numref(term), n > 0 ? (ulong)n - 1 : 1);
    fmpq_canonicalise(term);
}

hlsing_sequence *sequence_of(term_rule rule, int length)
{
    hlsing_sequence *sequence = NULL;
    assert_ok(hlsing_sequence_create(context, &sequence));
    for (int n = 0; n < length; n++) {
        fmpq_t term;
        fmpq_init(term);
        rule(term, n);
        assert_ok(hlsing_sequence_append_fmpq(context, sequence, term));
        fmpq_clear(term);
    }
    return sequence;
}

hlsing_estimate analyse(hlsing_sequence *sequence, hlsing_method method)
{
    hlsing_estimator *estimator = NULL;
    hlsing_estimate *estimate = NULL;
    assert_ok(hlsing_estimator_create(context, &estimator, method));
    assert_ok(hlsing_estimator_run(context, &estimate, estimator, sequence));
    const hlsing_estimate copy = *estimate;
    hlsing_estimate_destroy(estimate);
    hlsing_estimator_destroy(estimator);
    hlsing_sequence_destroy(sequence);
    return copy;
}

void check_singularity(const hlsing_estimate *found, const double truth[TRUTH_COUNT], double width)
{
    check(found->verdict == HLSING_VERDICT_SINGULARITY, "no singularity: %s", found->remark);
    const bool has_exponent = !isnan(truth[HLSING_QUANTITY_EXPONENT]);
    for (int i = 0; i < HLSING_QUANTITY_EXPONENT + has_exponent; i++)
        assert_near(found->quantities[i].value, truth[i], found->quantities[i].error);
    assert_near(found->quantities[HLSING_QUANTITY_RADIUS].error / truth[0], 0, width);
    const double error = found->quantities[HLSING_QUANTITY_EXPONENT].error;
    if (has_exponent)
        assert_near(error, 0, 2000 * width);
    else
        check(isinf(error) && strstr(found->remark, "no power law") != NULL,
              "an exponent to %g: %s", error, found->remark);
}
