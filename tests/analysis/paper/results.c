/* The results of Rampf and Kolluru at order 36, against values recomputed independently. Those
 * on the zeros of the Jacobian are in tests/roots. */
#include <math.h>
#include <stdbool.h>

#include "support/support.h"

#define DOMB_SYKES HLSING_METHOD_DOMB_SYKES
#define MERCER_ROBERTS HLSING_METHOD_MERCER_ROBERTS

enum {
    ORDER = 36,
    BKM_TIMES = 32
};

typedef struct {
    double radius;
    double radius_error;
    double angle;
    double exponent;
} singularity;

static hlsing_series *series_of(hlsing_frame frame)
{
    hlsing_problem *problem = problem_of("sin(z)^2", NULL, HLSING_EXACT);
    hlsing_series *series = NULL;
    assert_ok(hlsing_series_compute(context, &series, problem, frame, ORDER));
    hlsing_problem_destroy(problem);
    return series;
}

static hlsing_estimator *estimator_of(hlsing_method method, int stride)
{
    hlsing_estimator *estimator = NULL;
    assert_ok(hlsing_estimator_create(context, &estimator, method));
    assert_ok(hlsing_estimator_set_window(context, estimator, 30, 35, stride));
    return estimator;
}

static singularity ratios_at(const hlsing_series *series, hlsing_method method, int stride,
                             double position)
{
    hlsing_estimator *estimator = estimator_of(method, stride);
    singularity found;
    assert_ok(hlsing_estimator_scan(context, &found.radius, &found.radius_error, &found.angle, NULL,
                                    &found.exponent, NULL, estimator, series, HLSING_FIELD_W, 1,
                                    &position));
    hlsing_estimator_destroy(estimator);
    return found;
}

static void assert_ratios(singularity found, double radius, double exponent, bool is_conclusive)
{
    assert_near(found.radius, radius, 5e-10);
    assert_near(found.exponent, exponent, 5e-10);
    assert_int_equal(isfinite(found.radius_error), is_conclusive);
}

static hlsing_completion *completion_of(int order)
{
    hlsing_series *series = series_of(HLSING_LAGRANGIAN);
    hlsing_estimator *estimator = estimator_of(DOMB_SYKES, 1);
    hlsing_completion *completion = NULL;
    assert_ok(hlsing_completion_create(context, &completion, estimator, series, order));
    hlsing_estimator_destroy(estimator);
    hlsing_series_destroy(series);
    return completion;
}

DEFINE_TEST(lagrangian_domb_sykes)
{
    hlsing_series *series = series_of(HLSING_LAGRANGIAN);
    const singularity centre = ratios_at(series, DOMB_SYKES, 1, 0);
    assert_ratios(centre, 4.483389976, -1.514874209, true);
    assert_near(centre.radius, 4.481181, centre.radius_error);
    assert_ratios(ratios_at(series, DOMB_SYKES, 1, 0.01), 4.483974092, -1.514916593, true);
    assert_ratios(ratios_at(series, DOMB_SYKES, 1, 0.1), 4.538978142, -1.506592724, true);
    assert_true(isinf(ratios_at(series, DOMB_SYKES, 1, 0.6).radius_error));
    const singularity mirrored = ratios_at(series, DOMB_SYKES, 1, M_PI / 2);
    assert_ratios(mirrored, 4.483389976, -1.514874209, true);
    assert_true(centre.angle == 0 && mirrored.angle == M_PI);
    hlsing_series_destroy(series);
}

DEFINE_TEST(eulerian_ratios)
{
    hlsing_series *series = series_of(HLSING_EULERIAN);
    assert_ratios(ratios_at(series, DOMB_SYKES, 1, 0), 4.484213583, -4.066545837, true);
    /* No pair is there, and the exponent is too high by 1, so the values are only provisional. */
    assert_ratios(ratios_at(series, MERCER_ROBERTS, 1, 0), 4.486446270, -3.059540787, false);
    const singularity even = ratios_at(series, MERCER_ROBERTS, 2, M_PI / 4);
    assert_near(even.radius, 1.587584802, 5e-10);
    assert_near(even.radius, 1.5873376, even.radius_error);
    assert_near(even.angle, M_PI / 2, 1e-15);
    assert_near(ratios_at(series, MERCER_ROBERTS, 1, M_PI / 4).radius, 1.585237, 5e-7);
    hlsing_series_destroy(series);
}

DEFINE_TEST(the_frames_agree_at_time_1)
{
    enum {
        POINTS = 201
    };
    double points[POINTS];
    double labels[POINTS];
    double values[2][POINTS];
    for (int i = 0; i < POINTS; i++)
        points[i] = i * M_PI / 2 / (POINTS - 1);
    for (int frame = HLSING_EULERIAN; frame <= HLSING_LAGRANGIAN; frame++) {
        hlsing_series *series = series_of((hlsing_frame)frame);
        if (frame == HLSING_LAGRANGIAN)
            assert_ok(hlsing_series_find_labels(context, labels, series, POINTS, points, 1));
        assert_ok(hlsing_series_evaluate(context, values[frame], NULL, NULL, series, HLSING_FIELD_W,
                                         0, POINTS, frame == HLSING_EULERIAN ? points : labels,
                                         NULL, 1, 0));
        hlsing_series_destroy(series);
    }
    double largest = 0;
    for (int i = 0; i < POINTS; i++)
        largest = fmax(largest, fabs(values[0][i] - values[1][i]));
    assert_near(largest, 3e-9, 5e-10);
}

DEFINE_TEST(completed_vorticity_and_jacobian)
{
    const double times[] = {2, 4, 4.4};
    double values[3];
    hlsing_completion *completion = completion_of(15);
    assert_ok(
        hlsing_completion_evaluate(context, values, NULL, NULL, NULL, completion, 0.01, 3, times));
    assert_near(values[0], 0.03331133353, 5e-12);
    assert_near(values[1], 0.2635813571, 5e-11);
    assert_near(values[2], 3.599530477, 5e-10);
    hlsing_completion_destroy(completion);

    completion = completion_of(35);
    assert_ok(
        hlsing_completion_evaluate(context, NULL, values, NULL, NULL, completion, 0, 3, times));
    assert_near(values[0], 0.2319582949, 5e-11);
    assert_near(values[1], 0.0030294408, 5e-11);
    assert_near(values[2], 3.413996589e-5, 5e-15);
    hlsing_completion_destroy(completion);
}

static void assert_bkm_fit(hlsing_residual residual, const double times[], const double suprema[],
                           double time, double time_tolerance, double exponent)
{
    hlsing_estimate *estimate = NULL;
    double found[2];
    assert_ok(hlsing_bkm_fit(context, &estimate, residual, BKM_TIMES, times, suprema));
    assert_ok(hlsing_estimate_get(context, found, NULL, estimate, HLSING_QUANTITY_TIME));
    assert_ok(hlsing_estimate_get(context, found + 1, NULL, estimate, HLSING_QUANTITY_EXPONENT));
    assert_int_equal(hlsing_estimate_verdict(estimate), HLSING_VERDICT_BLOWUP);
    assert_near(found[0], time, time_tolerance);
    assert_near(found[1], exponent, 1e-4);
    hlsing_estimate_destroy(estimate);
}

DEFINE_TEST(bkm_fits)
{
    static const struct {
        int intervals;
        double time;
        double time_tolerance;
        double exponent;
    } rows[] = {
        {32, 4.48344, 5e-6, -1.0064},
        {64, 4.48339, 5e-6, -1.0115},
        {128, 4.48339, 5e-6, -1.0113},
        {HLSING_CONTINUUM, 4.483389, 5e-7, -1.01124},
    };
    double times[BKM_TIMES];
    double suprema[BKM_TIMES];
    double labels[BKM_TIMES];
    for (int i = 0; i < BKM_TIMES; i++)
        times[i] = 4.4 + (4.4833 - 4.4) * i / (BKM_TIMES - 1);
    hlsing_completion *completion = completion_of(15);
    for (int i = 0; i < 4; i++) {
        assert_ok(hlsing_completion_find_suprema(context, suprema, labels, completion, -0.1, 0.1,
                                                 rows[i].intervals, BKM_TIMES, times));
        assert_bkm_fit(HLSING_RESIDUAL_ABSOLUTE, times, suprema, rows[i].time,
                       rows[i].time_tolerance, rows[i].exponent);
    }
    assert_near(fabs(labels[BKM_TIMES - 1]), 0.002754448256, 1e-9);
    assert_bkm_fit(HLSING_RESIDUAL_LOGARITHMIC, times, suprema, 4.48339, 1e-5, -1.0078);
    hlsing_completion_destroy(completion);
}

DEFINE_TEST(scaled_data)
{
    hlsing_problem *problem = problem_of("1e4 sin(z)^2", NULL, 40);
    hlsing_series *series = NULL;
    assert_ok(hlsing_problem_parse_period(context, problem, "1/6"));
    assert_ok(hlsing_series_compute(context, &series, problem, HLSING_EULERIAN, ORDER));
    const singularity found = ratios_at(series, DOMB_SYKES, 1, 0);
    assert_near(sqrt(found.radius), 0.003449, 5e-7);
    assert_near(found.radius * 12e4 * M_PI, 4.484213583, 5e-10);
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(lagrangian_domb_sykes),
        TEST(eulerian_ratios),
        TEST(the_frames_agree_at_time_1),
        TEST(completed_vorticity_and_jacobian),
        TEST(bkm_fits),
        TEST(scaled_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
