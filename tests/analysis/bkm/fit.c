/* The power-law fit and the integral on closed forms. */
#include <math.h>
#include <string.h>

#include "support/support.h"

enum {
    COUNT = 40
};

static double times[COUNT];
static double values[COUNT];

static void sample_law(double first, double last, double time, double exponent, double amplitude)
{
    for (int i = 0; i < COUNT; i++) {
        times[i] = first + (last - first) * i / (COUNT - 1);
        values[i] = amplitude * pow(time - times[i], exponent);
    }
}

static hlsing_estimate *fitted(hlsing_residual residual)
{
    hlsing_estimate *estimate = NULL;
    assert_ok(hlsing_bkm_fit(context, &estimate, residual, COUNT, times, values));
    return estimate;
}

static void assert_holds(const hlsing_estimate *estimate, hlsing_quantity quantity, double truth,
                         double relative_error)
{
    double value = 0;
    double error = 0;
    assert_ok(hlsing_estimate_get(context, &value, &error, estimate, quantity));
    assert_near(value, truth, error);
    assert_near(error / truth, 0, relative_error);
}

DEFINE_TEST(exact_laws_are_recovered_at_any_scale)
{
    /* The first and last time, T, the exponent and the amplitude. */
    static const double cases[][5] = {
        {0, 0.9, 1, -1, 1},
        {0, 0.3, 1, -2.5, 3},
        {-7, -2.000001, -2, -0.25, 1e-200},
        {0, 3e-9, 3.5e-9, -8, 1e40},
        {1000, 1001, 1001.1, -1, -5},
    };
    for (int i = 0; i < 15; i++) {
        const double *law = cases[i / 3];
        sample_law(law[0], law[1], law[2], law[3], law[4]);
        hlsing_estimate *estimate = fitted((hlsing_residual)(i % 3));
        assert_int_equal(hlsing_estimate_verdict(estimate), HLSING_VERDICT_BLOWUP);
        assert_holds(estimate, HLSING_QUANTITY_TIME, law[2], 1e-7);
        assert_holds(estimate, HLSING_QUANTITY_EXPONENT, law[3], 1e-7);
        assert_holds(estimate, HLSING_QUANTITY_AMPLITUDE, fabs(law[4]), 1e-6);
        hlsing_estimate_destroy(estimate);
    }
}

DEFINE_TEST(standard_errors_match_the_scatter_of_repeated_fits)
{
    enum {
        TRIALS = 300
    };
    const hlsing_quantity quantities[] = {HLSING_QUANTITY_TIME, HLSING_QUANTITY_EXPONENT,
                                          HLSING_QUANTITY_AMPLITUDE};
    const double truth[] = {2, -1.5, 3};
    generator random = {3};
    for (int is_relative = 0; is_relative < 2; is_relative++) {
        double squares[3] = {0};
        for (int trial = 0; trial < TRIALS; trial++) {
            sample_law(0, 1.7, truth[0], truth[1], truth[2]);
            for (int i = 0; i < COUNT; i++)
                values[i] += (is_relative ? values[i] : 1) * random_between(&random, -0.01, 0.01);
            hlsing_estimate *estimate =
                fitted(is_relative ? HLSING_RESIDUAL_LOGARITHMIC : HLSING_RESIDUAL_ABSOLUTE);
            for (int k = 0; k < 3; k++) {
                double value = 0;
                double error = 0;
                assert_ok(hlsing_estimate_get(context, &value, NULL, estimate, quantities[k]));
                assert_ok(
                    hlsing_estimate_get_standard_error(context, &error, estimate, quantities[k]));
                squares[k] += pow((value - truth[k]) / error, 2);
            }
            hlsing_estimate_destroy(estimate);
        }
        for (int k = 0; k < 3; k++)
            assert_near(sqrt(squares[k] / TRIALS), 1, 0.15);
    }
}

DEFINE_TEST(zeros_and_disorder_are_handled_and_named)
{
    sample_law(0, 0.9, 1, -0.5, 1);
    values[0] = values[5];
    times[0] = times[5];
    values[5] = times[5] = 0;
    hlsing_estimate *estimate = fitted(HLSING_RESIDUAL_LOGARITHMIC);
    assert_int_equal(hlsing_estimate_order(estimate), COUNT - 1);
    assert_holds(estimate, HLSING_QUANTITY_TIME, 1, 1e-9);
    assert_non_null(strstr(hlsing_estimate_remark(estimate), "out of order"));
    assert_non_null(strstr(hlsing_estimate_remark(estimate), "stays finite"));
    hlsing_estimate_destroy(estimate);

    for (int from_end = 1; from_end <= 2; from_end++) {
        sample_law(0, 0.9, 1, -1, 1);
        values[COUNT - from_end] = 0;
        estimate = fitted(HLSING_RESIDUAL_AUTO);
        assert_int_equal(hlsing_estimate_verdict(estimate),
                         from_end == 1 ? HLSING_VERDICT_NO_BLOWUP : HLSING_VERDICT_INCONCLUSIVE);
        hlsing_estimate_destroy(estimate);
    }
}

static int cancel(const char *stage, double fraction, void *user_data)
{
    (void)stage, (void)fraction, (void)user_data;
    return 1;
}

DEFINE_TEST(bad_samples_are_refused)
{
    hlsing_estimate *estimate = NULL;
    const hlsing_residual residual = HLSING_RESIDUAL_AUTO;
    sample_law(0.5, 0.5, 1, -1, 1);
    assert_fails(hlsing_bkm_fit(context, &estimate, residual, COUNT, times, values),
                 HLSING_ERROR_ARGUMENT, "same time");
    times[0] = -(times[1] = 1e308);
    assert_fails(hlsing_bkm_fit(context, &estimate, residual, COUNT, times, values),
                 HLSING_ERROR_ARGUMENT, "range");
    sample_law(0, 0.5, 1, -1, 1);
    assert_fails(hlsing_bkm_fit(context, &estimate, residual, 3, times, values),
                 HLSING_ERROR_ARGUMENT, "at least 4");
    assert_ok(hlsing_context_set_progress(context, cancel, NULL));
    assert_fails(hlsing_bkm_fit(context, &estimate, residual, COUNT, times, values),
                 HLSING_ERROR_CANCELLED, "");
    values[7] = (double)NAN;
    assert_fails(hlsing_bkm_fit(context, &estimate, residual, COUNT, times, values),
                 HLSING_ERROR_ARGUMENT, "values");
    assert_null(estimate);
}

DEFINE_TEST(integrals_hold_their_closed_forms)
{
    double integrals[COUNT];
    double errors[COUNT];
    static const double exponents[] = {-2, -1, -0.5, 1, 2};
    for (int k = 0; k < 5; k++) {
        const double power = exponents[k] + 1;
        sample_law(0, 0.99, 1, exponents[k], -1);
        assert_ok(hlsing_bkm_integrate(context, integrals, errors, COUNT, times, values));
        for (int i = 0; i < COUNT; i++) {
            const double left = 1 - times[i];
            assert_near(integrals[i], power == 0 ? -log(left) : (1 - pow(left, power)) / power,
                        errors[i] + 1e-15);
        }
        assert_near(errors[COUNT - 1] / integrals[COUNT - 1], 0, power == 0 ? 1e-13 : 0.5);
    }
    times[3] = 0;
    assert_fails(hlsing_bkm_integrate(context, integrals, NULL, COUNT, times, values),
                 HLSING_ERROR_ARGUMENT, "index 3");
    sample_law(0, 1e200, 2e200, 1, 1);
    assert_fails(hlsing_bkm_integrate(context, integrals, NULL, COUNT, times, values),
                 HLSING_ERROR_LIMIT, "too large");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(exact_laws_are_recovered_at_any_scale),
        TEST(standard_errors_match_the_scatter_of_repeated_fits),
        TEST(zeros_and_disorder_are_handled_and_named),
        TEST(bad_samples_are_refused),
        TEST(integrals_hold_their_closed_forms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
