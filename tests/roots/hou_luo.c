/* The Hou-Luo landscape, against published values and the Eulerian series. */
#include "maps.h"

DEFINE_TEST(order_36_gives_the_published_singularities)
{
    hlsing_roots *roots = paper_roots(36);
    const singularity top = nearest_at(roots, M_PI / 2);
    assert_true(top.converged);
    assert_near(top.radius, 1.5873376, 5e-8);
    assert_near(top.position, M_PI / 4, 1e-12);
    assert_near(creal(top.label), M_PI / 4, 1e-12);
    assert_near(cimag(top.label), 0.93094, 5e-6);

    const singularity side = nearest_at(roots, M_PI / 12);
    assert_true(side.converged);
    assert_near(side.radius, 3.01926, 5e-6);
    assert_near(side.position, 0.027308, 5e-7);

    assert_ok(hlsing_roots_set_tolerance(context, roots, 1e-6));
    assert_true(nearest_at(roots, M_PI / 2).converged);
    assert_false(nearest_at(roots, M_PI / 12).converged);
    hlsing_roots_destroy(roots);
}

/* The same zero has a real position again at a modulus of 4.48, which must not be taken. */
DEFINE_TEST(a_phase_near_the_real_axis_needs_a_high_order)
{
    hlsing_series *series = series_of(PAPER, "0", 30, HLSING_LAGRANGIAN, 160);
    const int orders[] = {160, 120, 70, 36};
    double best = 0;
    for (int i = 0; i < 4; i++) {
        hlsing_roots *roots = roots_of(series, orders[i]);
        const singularity found = nearest_at(roots, 0.01);
        best = i == 0 ? found.radius : best;
        assert_int_equal(found.converged, orders[i] >= 120);
        assert_near(found.radius, orders[i] == 36 ? 4.452 : 4.41, orders[i] == 36 ? 5e-4 : 0.01);
        assert_near(found.radius, best, found.error);

        /* On the axis the singularity is the blow-up, at t = 2.116880. */
        const singularity real = nearest_at(roots, 0);
        assert_false(real.converged);
        assert_near(real.radius, 2.116880 * 2.116880, fmin(real.error, 0.1));
        hlsing_roots_destroy(roots);
    }
    hlsing_series_destroy(series);
}

/* The largest relative distance in complex time between a singularity from the Lagrangian map and
 * what Mercer-Roberts finds in the Eulerian vorticity at its position. */
static double disagreement(const char *u0, const char *w0, int order, const double phases[],
                           int count)
{
    hlsing_series *eulerian = series_of(u0, w0, 20 + order / 2, HLSING_EULERIAN, order);
    hlsing_series *lagrangian = series_of(u0, w0, 30, HLSING_LAGRANGIAN, order);
    hlsing_roots *roots = roots_of(lagrangian, order);
    hlsing_estimator *estimator = NULL;
    assert_ok(hlsing_estimator_create(context, &estimator, HLSING_METHOD_MERCER_ROBERTS));
    assert_ok(hlsing_estimator_set_window(context, estimator, order / 2, order - 1, 1));
    double most = 0;
    for (int i = 0; i < count; i++) {
        const singularity found = nearest_at(roots, phases[i]);
        assert_true(found.converged);
        double radius = 0;
        double angle = 0;
        assert_ok(hlsing_estimator_scan(context, &radius, NULL, &angle, NULL, NULL, NULL, estimator,
                                        eulerian, HLSING_FIELD_W, 1, &found.position));
        const double distance = cabs(radius / found.radius * cexp(CMPLX(0, angle - phases[i])) - 1);
        check(isfinite(distance), "no estimate at phase %g", phases[i]);
        most = fmax(most, distance);
    }
    print_message("order %d: the two methods differ by %.1e\n", order, most);
    hlsing_estimator_destroy(estimator);
    hlsing_roots_destroy(roots);
    hlsing_series_destroy(lagrangian);
    hlsing_series_destroy(eulerian);
    return most;
}

DEFINE_TEST(mercer_roberts_agrees_around_the_eye_and_better_at_higher_orders)
{
    double phases[14];
    for (int i = 0; i < 14; i++)
        phases[i] = M_PI * (i + 1.5) / 16;
    double last = 0.1;
    for (int order = 36; order <= 144; order *= 2) {
        const double distance = disagreement(PAPER, "0", order, phases, 14);
        assert_near(distance, 0, last / 2);
        last = distance;
    }
    assert_near(last, 0, 1e-3);
}

DEFINE_TEST(mercer_roberts_agrees_on_asymmetric_data_with_vorticity)
{
    /* At lower phases the eye folds back in z, and the ratios see only the nearer branch. */
    const double phases[] = {1.5, 1.8, 2.1, 2.4};
    const double coarse = disagreement(ASYMMETRIC_U0, ASYMMETRIC_W0, 36, phases, 4);
    const double fine = disagreement(ASYMMETRIC_U0, ASYMMETRIC_W0, 72, phases, 4);
    assert_near(fine, 0, fmin(coarse / 2, 2e-3));
}

DEFINE_TEST(shifts_periods_and_the_variable_act_as_they_should)
{
    hlsing_roots *roots = paper_roots(24);
    const singularity plain = nearest_at(roots, 1);
    hlsing_roots_destroy(roots);

    /* 1e4 sin(z + shift)^2 with cos(2 shift) = 3/5, on a period of 1/6, in t. */
    hlsing_problem *problem = problem_of("1e4 (1/2 - 0.3 cos 2z + 0.4 sin 2z)", "0", 30);
    hlsing_series *series = NULL;
    assert_ok(hlsing_problem_parse_period(context, problem, "1/6"));
    assert_ok(hlsing_problem_set_variable(context, problem, HLSING_VARIABLE_T));
    assert_ok(hlsing_series_compute(context, &series, problem, HLSING_LAGRANGIAN, 48));
    roots = roots_of(series, 48);
    const singularity moved = nearest_at(roots, 0.5);
    const double wavenumber = 12 * M_PI;
    assert_true(moved.converged);
    assert_near(moved.radius * moved.radius * 1e4 * wavenumber, plain.radius, 1e-11);
    assert_near(fabs(remainder(moved.position * wavenumber + acos(0.6) / 2, M_PI)), plain.position,
                1e-11);
    hlsing_roots_destroy(roots);
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(order_36_gives_the_published_singularities),
        TEST(a_phase_near_the_real_axis_needs_a_high_order),
        TEST(mercer_roberts_agrees_around_the_eye_and_better_at_higher_orders),
        TEST(mercer_roberts_agrees_on_asymmetric_data_with_vorticity),
        TEST(shifts_periods_and_the_variable_act_as_they_should),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
