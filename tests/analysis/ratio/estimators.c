/* The ratio estimators on series whose singularities are known in closed form. */
#include <math.h>
#include <stdbool.h>

#include "support/support.h"

#define PI 3.14159265358979323846
#define DOMB_SYKES HLSING_METHOD_DOMB_SYKES
#define MERCER_ROBERTS HLSING_METHOD_MERCER_ROBERTS

enum {
    MOST_TERMS = 200
};

typedef struct {
    int length;
    double terms[MOST_TERMS];
} polynomial;

typedef struct {
    hlsing_verdict verdict;
    double value[3];
    double error[3];
} outcome;

/* Adds the real part of weight (1 - x/s)^exponent, s = radius exp(i angle). */
static void add_power(polynomial *sum, double weight, double radius, double angle, double exponent)
{
    for (int n = 0; n < sum->length; n++) {
        const double wave = cos(n * angle);
        sum->terms[n] += fabs(wave) < 1e-12 ? 0 : weight * wave;
        weight *= (n - exponent) / (n + 1) / radius;
    }
}

static hlsing_sequence *sequence_of(const polynomial *source, double relative_radius)
{
    double radii[MOST_TERMS];
    for (int n = 0; n < source->length; n++)
        radii[n] = relative_radius * fabs(source->terms[n]);
    hlsing_sequence *sequence = NULL;
    assert_ok(hlsing_sequence_create(context, &sequence));
    assert_ok(
        hlsing_sequence_append_doubles(context, sequence, source->length, source->terms, radii));
    return sequence;
}

static hlsing_estimator *estimator_of(hlsing_method method, int degree, int first, int last,
                                      int stride)
{
    hlsing_estimator *estimator = NULL;
    assert_ok(hlsing_estimator_create(context, &estimator, method));
    assert_ok(hlsing_estimator_set_degree(context, estimator, degree));
    assert_ok(hlsing_estimator_set_window(context, estimator, first, last, stride));
    return estimator;
}

/* Takes over both handles. */
static outcome run(hlsing_estimator *estimator, hlsing_sequence *sequence)
{
    hlsing_estimate *estimate = NULL;
    assert_ok(hlsing_estimator_run(context, &estimate, estimator, sequence));
    outcome found = {.verdict = hlsing_estimate_verdict(estimate)};
    for (int i = 0; i < 3; i++)
        assert_ok(hlsing_estimate_get(context, found.value + i, found.error + i, estimate,
                                      (hlsing_quantity)i));
    if (found.verdict == HLSING_VERDICT_INCONCLUSIVE)
        assert_string_not_equal(hlsing_estimate_remark(estimate), "");
    hlsing_estimate_destroy(estimate);
    hlsing_estimator_destroy(estimator);
    hlsing_sequence_destroy(sequence);
    return found;
}

static outcome run_default(hlsing_method method, const polynomial *source)
{
    return run(estimator_of(method, 1, 0, 0, 0), sequence_of(source, 1e-14));
}

static void assert_found(outcome found, double radius, double angle, double exponent,
                         double largest_radius_error)
{
    assert_int_equal(found.verdict, HLSING_VERDICT_SINGULARITY);
    assert_near(found.value[0], radius, found.error[0]);
    assert_near(found.value[1], angle, found.error[1]);
    assert_near(found.value[2], exponent, found.error[2]);
    assert_near(found.error[0], 0, largest_radius_error);
}

DEFINE_TEST(domb_sykes_is_exact_on_a_binomial_of_either_sign)
{
    for (int negative = 0; negative < 2; negative++) {
        polynomial f = {.length = 20};
        add_power(&f, 3, 2.5, negative * PI, -0.75);
        assert_found(run_default(DOMB_SYKES, &f), 2.5, negative * PI, -0.75, 1e-10);
    }
}

DEFINE_TEST(zero_terms_are_stepped_over)
{
    polynomial f = {.length = 60};
    add_power(&f, 1, 2, PI / 2, -1.5);
    assert_found(run_default(DOMB_SYKES, &f), 2, PI / 2, -1.5, 1e-3);
    assert_found(run_default(MERCER_ROBERTS, &f), 2, PI / 2, -1.5, 1e-3);
}

DEFINE_TEST(interleaved_terms_give_the_nearer_singularity)
{
    polynomial f = {.length = 61};
    add_power(&f, 1, 2, 0, -1.5);
    add_power(&f, 1, 2, PI, -1.5);
    add_power(&f, 1, 3, 0, 0.5);
    add_power(&f, -1, 3, PI, 0.5);
    const outcome found = run_default(DOMB_SYKES, &f);
    assert_int_equal(found.verdict, HLSING_VERDICT_SINGULARITY);
    assert_near(found.value[0], 2, fmin(found.error[0], 1e-3));
    assert_near(found.value[2], -1.5, found.error[2]);
}

DEFINE_TEST(a_stride_that_hides_an_alternation_is_not_believed)
{
    polynomial f = {.length = 41};
    add_power(&f, 2, 1, 0, -1);
    add_power(&f, 1, 1, PI, -1);
    assert_found(run_default(DOMB_SYKES, &f), 1, 0, -1, 1e-10);
    const outcome found = run(estimator_of(DOMB_SYKES, 1, 30, 40, 2), sequence_of(&f, 0));
    assert_near(found.value[0], 1.0 / 3, 1e-12);
    assert_int_equal(found.verdict, HLSING_VERDICT_INCONCLUSIVE);
}

DEFINE_TEST(higher_degrees_remove_analytic_corrections)
{
    polynomial f = {.length = 50};
    add_power(&f, 1, 2, 0, -1.25);
    add_power(&f, 2, 2, 0, -0.25);
    assert_found(run_default(DOMB_SYKES, &f), 2, 0, -1.25, 1e-3);
    assert_found(run(estimator_of(DOMB_SYKES, 4, 0, 0, 0), sequence_of(&f, 1e-15)), 2, 0, -1.25,
                 1e-6);
}

DEFINE_TEST(mercer_roberts_warns_of_a_real_singularity)
{
    polynomial f = {.length = 100};
    add_power(&f, 1, 2, 0, -2.5);
    const outcome found = run_default(MERCER_ROBERTS, &f);
    assert_int_equal(found.verdict, HLSING_VERDICT_INCONCLUSIVE);
    assert_near(found.value[0], 2, 1e-3);
    assert_near(found.value[2], -1.5, 0.05);
}

DEFINE_TEST(series_without_such_a_singularity_are_inconclusive)
{
    polynomial cases[6] = {{40, {0}}, {40, {0}}, {40, {0}}, {40, {0}}, {3, {1, 2, 3}}, {0}};
    add_power(cases, 1, 1, 0, 5);
    generator random = {1};
    for (int n = 0; n < 40; n++) {
        cases[1].terms[n] = 1 / tgamma(n + 1);
        cases[2].terms[n] = tgamma(n + 1);
        cases[3].terms[n] = random_between(&random, 0.5, 1);
    }
    for (int i = 0; i < 6; i++) {
        assert_int_equal(run_default(DOMB_SYKES, cases + i).verdict, HLSING_VERDICT_INCONCLUSIVE);
        assert_int_equal(run_default(MERCER_ROBERTS, cases + i).verdict,
                         HLSING_VERDICT_INCONCLUSIVE);
    }
}

DEFINE_TEST(wide_balls_are_inconclusive)
{
    polynomial f = {.length = 40};
    add_power(&f, 1, 2, 0, -1.5);
    assert_int_equal(run(estimator_of(DOMB_SYKES, 1, 0, 0, 0), sequence_of(&f, 0.05)).verdict,
                     HLSING_VERDICT_INCONCLUSIVE);
}

/* A real singularity or a pair, with a confluent correction and a farther singularity. */
DEFINE_TEST(errors_hold_the_truth_on_random_series)
{
    enum {
        TRIALS = 150
    };
    generator random = {7};
    int conclusive = 0;
    int missed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const bool is_pair = trial % 2;
        const double truth[] = {random_between(&random, 0.5, 3),
                                is_pair ? random_between(&random, 0.1, 3) : 0,
                                random_between(&random, -3, 0.9)};
        polynomial f = {.length = 30 + random_below(&random, 90)};
        add_power(&f, 1, truth[0], truth[1], truth[2]);
        add_power(&f, random_between(&random, -1, 1), truth[0], truth[1],
                  truth[2] + random_between(&random, 0.5, 1.5));
        add_power(&f, random_between(&random, -1, 1), truth[0] * random_between(&random, 1.3, 3),
                  random_between(&random, 0, PI), random_between(&random, -2, 1));
        const outcome found = run_default(is_pair ? MERCER_ROBERTS : DOMB_SYKES, &f);
        bool is_missed = false;
        for (int i = 0; i < 3; i++)
            is_missed |= fabs(found.value[i] - truth[i]) > found.error[i];
        conclusive += found.verdict == HLSING_VERDICT_SINGULARITY;
        missed += is_missed;
    }
    print_message("%d of %d conclusive, %d missed\n", conclusive, TRIALS, missed);
    check(conclusive >= TRIALS * 2 / 3 && missed <= conclusive / 50, "the errors are not honest");
}

DEFINE_TEST(raw_ratios_follow_their_definitions)
{
    polynomial f = {.length = 12};
    add_power(&f, 1, 2, 1, -1);
    double plain[12];
    double moduli[12];
    double cosines[12];
    hlsing_sequence *sequence = sequence_of(&f, 0);
    assert_ok(hlsing_sequence_get_ratios(context, plain, moduli, cosines, sequence, 12));
    assert_true(isnan(plain[0]) && isnan(moduli[1]) && isnan(cosines[11]));
    for (int n = 2; n < 11; n++) {
        assert_near(plain[n], cos(n) / cos(n - 1) / 2, 1e-13);
        assert_near(moduli[n], 0.5, 1e-14);
        assert_near(cosines[n], cos(1), 1e-14);
    }
    assert_fails(hlsing_sequence_get_ratios(context, plain, NULL, NULL, sequence, 13),
                 HLSING_ERROR_ARGUMENT, "12 terms");
    hlsing_sequence_destroy(sequence);
}

DEFINE_TEST(impossible_windows_are_refused)
{
    polynomial f = {.length = 20};
    add_power(&f, 1, 2, 1, -1);
    hlsing_sequence *sequence = sequence_of(&f, 0);
    hlsing_estimator *estimator = estimator_of(MERCER_ROBERTS, 3, 10, 19, 1);
    hlsing_estimate *estimate = NULL;
    assert_fails(hlsing_estimator_run(context, &estimate, estimator, sequence),
                 HLSING_ERROR_ARGUMENT, "power 20");
    assert_ok(hlsing_estimator_set_window(context, estimator, 10, 12, 1));
    assert_fails(hlsing_estimator_run(context, &estimate, estimator, sequence),
                 HLSING_ERROR_ARGUMENT, "too short");
    hlsing_estimator_destroy(estimator);
    hlsing_sequence_destroy(sequence);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(domb_sykes_is_exact_on_a_binomial_of_either_sign),
        TEST(zero_terms_are_stepped_over),
        TEST(interleaved_terms_give_the_nearer_singularity),
        TEST(a_stride_that_hides_an_alternation_is_not_believed),
        TEST(higher_degrees_remove_analytic_corrections),
        TEST(mercer_roberts_warns_of_a_real_singularity),
        TEST(series_without_such_a_singularity_are_inconclusive),
        TEST(wide_balls_are_inconclusive),
        TEST(errors_hold_the_truth_on_random_series),
        TEST(raw_ratios_follow_their_definitions),
        TEST(impossible_windows_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
