/* The completed model against closed forms, longer series and brute force. */
#include <math.h>

#include "analysis/completion/sum.h"
#include "support/support.h"

static hlsing_series *series_of(const char *u0, const char *w0, hlsing_variable variable, int order)
{
    hlsing_problem *problem = problem_of(u0, w0, 30);
    hlsing_series *series = NULL;
    assert_ok(hlsing_problem_set_variable(context, problem, variable));
    assert_ok(hlsing_series_compute(context, &series, problem, HLSING_LAGRANGIAN, order));
    hlsing_problem_destroy(problem);
    return series;
}

static hlsing_completion *completion_of(const char *u0, const char *w0, hlsing_variable variable,
                                        int series_order, int order)
{
    hlsing_series *series = series_of(u0, w0, variable, series_order);
    hlsing_completion *completion = NULL;
    assert_ok(hlsing_completion_create(context, &completion, NULL, series, order));
    hlsing_series_destroy(series);
    return completion;
}

/* With one term, of order n, the sum is the remainder alone: its series is summed term by term. */
DEFINE_TEST(the_remainder_has_no_cancellation)
{
    static const double exponents[] = {-3.5, -1, -0.3, 0, 1e-200, 2, 2.5};
    static const double times[] = {0, 1e-30, 1e-7, -0.01, 0.9, -1.9, 1.9};
    hlsing_sequence *terms = NULL;
    for (int order = 1; order <= 49; order *= 7) {
        assert_ok(hl_sequence_create(context, &terms, order));
        assert_ok(hlsing_sequence_append_text(context, terms, "1"));
        for (int i = 0; i < 7 * 7; i++) {
            const hl_remainder remainder = {order, 2, exponents[i % 7]};
            const double x = times[i / 7];
            double term = 1;
            double sums[2] = {0};
            double size = 0;
            for (int k = order; k < 2000; k++) {
                sums[0] += term;
                sums[1] += k * term;
                size += k * fabs(term);
                term *= (k - remainder.exponent) / (k + 1) * x / 2;
            }
            const hl_completed_sum sum = hl_complete(terms, &remainder, x);
            const double scale = pow(x, order - 1);
            assert_near(sum.value, x * scale * sums[0], 1e-14 * fabs(x * scale) * size + 1e-300);
            assert_near(sum.derivative, scale * sums[1], 1e-14 * fabs(scale) * size + 1e-300);
        }
        hlsing_sequence_destroy(terms);
    }
}

/* A series of twice the order has converged at these times, and stands for the solution. */
static void compare_with_longer_series(const char *u0, const char *w0, int order, double label,
                                       double time)
{
    hlsing_series *longer = series_of(u0, w0, HLSING_VARIABLE_AUTO, 2 * order);
    hlsing_series *series = NULL;
    hlsing_series *truncated = NULL;
    hlsing_completion *completion = NULL;
    assert_ok(hlsing_series_truncate(context, &series, longer, order));
    assert_ok(hlsing_series_truncate(context, &truncated, longer, order / 2));
    assert_ok(hlsing_completion_create(context, &completion, NULL, series, order / 2));
    for (int i = 0; i < 6; i++) {
        const double a = label + (i % 3) * 0.02;
        const double x = i < 3 ? time : 1e-9 * time;
        double values[2];
        double errors[2];
        assert_ok(hlsing_completion_evaluate(context, values, values + 1, errors, errors + 1,
                                             completion, a, 1, &x));
        for (int k = 0; k < 2; k++) {
            const hlsing_field field = k == 0 ? HLSING_FIELD_W : HLSING_FIELD_JACOBIAN;
            double truth = 0;
            double plain = 0;
            assert_ok(hlsing_series_evaluate(context, &truth, NULL, NULL, longer, field, 0, 1, &a,
                                             NULL, x, 0));
            assert_ok(hlsing_series_evaluate(context, &plain, NULL, NULL, truncated, field, 0, 1,
                                             &a, NULL, x, 0));
            assert_near(values[k], truth, 1.01 * errors[k] + 1e-14);
            assert_near(errors[k], 0, (i < 3 ? 1e-3 : 1e-14) * fabs(truth));
            if (field == HLSING_FIELD_W)
                assert_near(values[k], truth, fabs(plain - truth) / 10 + 1e-14);
        }
    }
    hlsing_completion_destroy(completion);
    hlsing_series_destroy(truncated);
    hlsing_series_destroy(series);
    hlsing_series_destroy(longer);
}

DEFINE_TEST(the_completion_approaches_the_solution_in_tau)
{
    compare_with_longer_series("sin(z)^2", NULL, 32, 0, 3);
    compare_with_longer_series("sin(z)^2", NULL, 32, M_PI / 2, 3);
    compare_with_longer_series("3 cos z", NULL, 32, M_PI, 1);
    compare_with_longer_series("-cos z - cos(2z)/8", NULL, 24, 0, 2.5);
}

DEFINE_TEST(the_completion_approaches_the_solution_in_t)
{
    compare_with_longer_series("sin(z)^2", "sin(2z)", 36, 0, 0.9);
}

/* With wavenumbers k times as high, labels and tau shrink by k, and W grows by k. */
DEFINE_TEST(the_completion_scales_with_the_period)
{
    double values[2][2];
    for (int i = 0; i < 2; i++) {
        const double k = i == 0 ? 1 : 8 * M_PI;
        const double tau = 4.4 / k;
        hlsing_problem *problem = problem_of("sin(z)^2", NULL, 30);
        hlsing_series *series = NULL;
        hlsing_completion *completion = NULL;
        assert_ok(hlsing_problem_set_period(context, problem, 2 * M_PI / k));
        assert_ok(hlsing_series_compute(context, &series, problem, HLSING_LAGRANGIAN, 24));
        assert_ok(hlsing_completion_create(context, &completion, NULL, series, 20));
        assert_ok(hlsing_completion_evaluate(context, values[i], values[i] + 1, NULL, NULL,
                                             completion, 0.03 / k, 1, &tau));
        values[i][0] /= k;
        hlsing_completion_destroy(completion);
        hlsing_series_destroy(series);
        hlsing_problem_destroy(problem);
    }
    for (int j = 0; j < 2; j++)
        assert_near(values[1][j], values[0][j], 1e-11 * values[0][j]);
}

DEFINE_TEST(the_jacobian_ends_at_zero)
{
    hlsing_series *series = series_of("sin(z)^2", NULL, HLSING_VARIABLE_TAU, 24);
    hlsing_estimator *estimator = NULL;
    hlsing_completion *completion = NULL;
    const double label = 0;
    double times[2] = {0};
    double values[2];
    double errors[2];
    assert_ok(hlsing_estimator_create(context, &estimator, HLSING_METHOD_DOMB_SYKES));
    assert_ok(hlsing_estimator_scan(context, times + 1, NULL, NULL, NULL, NULL, NULL, estimator,
                                    series, HLSING_FIELD_W, 1, &label));
    assert_ok(hlsing_completion_create(context, &completion, estimator, series, 24));
    assert_ok(
        hlsing_completion_evaluate(context, NULL, values, NULL, errors, completion, 0, 2, times));
    assert_true(values[0] == 1 && values[1] == 0 && isinf(errors[1]));
    assert_fails(
        hlsing_completion_evaluate(context, values, NULL, NULL, NULL, completion, 0, 2, times),
        HLSING_ERROR_DOMAIN, "singularity of label 0");
    hlsing_completion_destroy(completion);
    hlsing_estimator_destroy(estimator);
    hlsing_series_destroy(series);
}

/* Takes over the completion. */
static void assert_outside(hlsing_completion *completion, double label, double time,
                           const char *words)
{
    double value = 0;
    assert_fails(
        hlsing_completion_evaluate(context, &value, NULL, NULL, NULL, completion, label, 1, &time),
        HLSING_ERROR_DOMAIN, words);
    assert_fails(hlsing_completion_find_suprema(context, &value, NULL, completion, label,
                                                label + 0.01, 2, 1, &time),
                 HLSING_ERROR_DOMAIN, words);
    hlsing_completion_destroy(completion);
}

DEFINE_TEST(the_range_of_validity_is_enforced)
{
    const hlsing_variable tau = HLSING_VARIABLE_TAU;
    assert_outside(completion_of("sin(z)^2", NULL, tau, 36, 15), 0.6, 1, "no settled");
    assert_outside(completion_of("sin(z)^2", NULL, tau, 36, 15), 0.08, 4.5, "past the blow-up");
    assert_outside(completion_of("sin(z)^2", NULL, tau, 36, 15), 0, -5, "not nearer");
    assert_outside(completion_of("sin(z)^2", NULL, tau, 2, 1), 0, 1, "no settled");
    assert_outside(completion_of("sin(z)^2", NULL, HLSING_VARIABLE_T, 60, 15), 0, 1, "in tau");
    assert_outside(completion_of("1", "sin z", HLSING_VARIABLE_T, 4, 2), 0, 1, "flat");
}

DEFINE_TEST(unsuitable_arguments_are_refused)
{
    hlsing_problem *problem = problem_of("sin(z)^2", NULL, HLSING_EXACT);
    hlsing_series *series[2] = {0};
    hlsing_estimator *estimator = NULL;
    hlsing_completion *made = NULL;
    for (int frame = 0; frame < 2; frame++)
        assert_ok(hlsing_series_compute(context, series + frame, problem, (hlsing_frame)frame, 8));
    assert_ok(hlsing_estimator_create(context, &estimator, HLSING_METHOD_PADE));
    assert_fails(hlsing_completion_create(context, &made, NULL, series[HLSING_EULERIAN], 4),
                 HLSING_ERROR_ARGUMENT, "Lagrangian");
    assert_fails(hlsing_completion_create(context, &made, estimator, series[HLSING_LAGRANGIAN], 4),
                 HLSING_ERROR_ARGUMENT, "Domb-Sykes");
    assert_fails(hlsing_completion_create(context, &made, NULL, series[HLSING_LAGRANGIAN], 9),
                 HLSING_ERROR_ARGUMENT, "not 9");
    hlsing_estimator_destroy(estimator);
    hlsing_series_destroy(series[0]);
    hlsing_series_destroy(series[1]);
    hlsing_problem_destroy(problem);
}

/* The peak is at an end of the range, wide, and narrower than the coarse grid. */
DEFINE_TEST(the_continuum_tops_every_grid_and_its_own_neighbours)
{
    hlsing_completion *completion = completion_of("sin(z)^2", NULL, HLSING_VARIABLE_TAU, 36, 10);
    const double times[] = {2, 4.46, 4.48369};
    double suprema[3];
    double labels[3];
    double on_grid[3];
    assert_ok(hlsing_context_set_threads(context, 2));
    assert_ok(hlsing_completion_find_suprema(context, suprema, labels, completion, -0.07, 0.1,
                                             HLSING_CONTINUUM, 3, times));
    assert_ok(hlsing_completion_find_suprema(context, on_grid, NULL, completion, -0.07, 0.1, 50, 3,
                                             times));
    assert_true(labels[0] == 0.1 && suprema[0] == on_grid[0]);
    for (int i = 1; i < 3; i++) {
        assert_true(suprema[i] > on_grid[i]);
        for (int side = -1; side <= 1; side++) {
            double value = 0;
            assert_ok(hlsing_completion_evaluate(context, &value, NULL, NULL, NULL, completion,
                                                 labels[i] * (1 + 1e-4 * side), 1, times + i));
            assert_true(side == 0 ? fabs(value) == suprema[i] : fabs(value) < suprema[i]);
        }
    }
    hlsing_completion_destroy(completion);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_remainder_has_no_cancellation),
        TEST(the_completion_approaches_the_solution_in_tau),
        TEST(the_completion_approaches_the_solution_in_t),
        TEST(the_completion_scales_with_the_period),
        TEST(the_jacobian_ends_at_zero),
        TEST(the_range_of_validity_is_enforced),
        TEST(unsuitable_arguments_are_refused),
        TEST(the_continuum_tops_every_grid_and_its_own_neighbours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
