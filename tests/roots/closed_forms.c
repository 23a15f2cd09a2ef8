/* Maps of the caller's own, whose zeros are known in closed form; and bad input. */
#include "maps.h"

static const double LAPLACE_LIMIT = 0.6627434193491816;

/* The list of orders starts at the first and ends with NULL. */
static hlsing_roots *own_map(double period, const char *const orders[], int is_complete)
{
    hlsing_series *series = NULL;
    assert_ok(hlsing_series_create_map(context, &series, period));
    for (; *orders != NULL; orders++) {
        hlsing_fourier *term = parsed(*orders);
        assert_ok(hlsing_series_append(context, series, term));
        hlsing_fourier_destroy(term);
    }
    hlsing_roots *roots = roots_of(series, hlsing_series_order(series));
    assert_ok(hlsing_roots_set_complete(context, roots, is_complete));
    hlsing_series_destroy(series);
    return roots;
}

static hlsing_roots *one_order(const char *displacement)
{
    return own_map(2 * M_PI, (const char *[]){displacement, NULL}, 1);
}

DEFINE_TEST(burgers_gives_the_laplace_limit)
{
    hlsing_roots *roots = one_order("-sin z");
    const singularity found = nearest_at(roots, M_PI / 2);
    assert_near(found.radius, LAPLACE_LIMIT, 1e-14);
    assert_near(found.radius, LAPLACE_LIMIT, found.error);
    assert_near(found.error, 0, 1e-13);
    assert_near(found.position, M_PI / 2, 1e-13);
    assert_true(found.converged);
    assert_near(nearest_at(roots, 0).radius, 1, 1e-14);
    assert_near(nearest_at(roots, 0).position, 0, 1e-13);
    assert_near(nearest_at(roots, M_PI).radius, 1, 1e-14);
    assert_near(nearest_at(roots, M_PI).position, M_PI, 1e-13);
    hlsing_roots_destroy(roots);
}

/* At a zero, t = 1 / cos a and Z = a - tan a. With a = x + iy, that is real where
 * cos 2x = sinh(2y) / y - cosh 2y. */
DEFINE_TEST(burgers_eye_matches_the_closed_form)
{
    hlsing_roots *roots = one_order("-sin z");
    for (int step = 1; step < 120; step++) {
        const double y = step / 100.0;
        const double complex label = CMPLX(acos(sinh(2 * y) / y - cosh(2 * y)) / 2, y);
        const double complex time = 1 / ccos(label);
        const double position = fabs(creal(label - ctan(label)));
        const double phases[] = {carg(time), -carg(time), M_PI - carg(time), M_PI + carg(time)};
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            const singularity found = nearest_at(roots, phases[quadrant]);
            assert_true(found.converged);
            assert_near(found.radius, cabs(time), 1e-12);
            assert_near(found.position, quadrant < 2 ? position : M_PI - position, 1e-12);
            assert_near(fabs(cimag(found.label)), y, 1e-10);
        }
    }
    hlsing_roots_destroy(roots);
}

DEFINE_TEST(burgers_scales_with_amplitude_mode_and_period)
{
    hlsing_roots *roots = own_map(5, (const char *[]){"-1e6 sin 3z", NULL}, 1);
    const double wavenumber = 3 * 2 * M_PI / 5;
    const singularity found = nearest_at(roots, M_PI / 2);
    assert_near(found.radius * 1e6 * wavenumber, LAPLACE_LIMIT, 1e-13);
    assert_near(found.position * wavenumber, M_PI / 2, 1e-12);
    assert_int_equal(hlsing_roots_count_zeros(roots), 6);
    hlsing_roots_destroy(roots);
}

/* Burgers' map in the time s = t / (1 + t) has infinitely many orders, and a pole at t = -1 that
 * the plain sum cannot pass. Its first real singularity is at s = 0.6, or t = 1.5. */
DEFINE_TEST(a_singularity_beyond_the_series_radius_is_found)
{
    const char *orders[81] = {0};
    for (int n = 0; n < 80; n++)
        orders[n] = n % 2 ? "5/3 sin z" : "-5/3 sin z";
    hlsing_roots *roots = own_map(2 * M_PI, orders, 0);
    const singularity found = nearest_at(roots, 0);
    assert_true(found.converged);
    assert_near(found.radius, 1.5, found.error);
    assert_near(found.error, 0, 1e-6);
    hlsing_roots_destroy(roots);
}

DEFINE_TEST(one_order_of_a_longer_series_is_not_converged)
{
    hlsing_roots *roots = own_map(2 * M_PI, (const char *[]){"-sin z", NULL}, 0);
    const singularity found = nearest_at(roots, M_PI / 2);
    assert_false(found.converged);
    assert_true(isinf(found.error));
    hlsing_roots_destroy(roots);
}

DEFINE_TEST(a_map_that_only_drifts_has_no_singularity)
{
    hlsing_roots *roots = one_order("3");
    assert_int_equal(hlsing_roots_count_zeros(roots), 0);
    assert_true(isnan(nearest_at(roots, 1).radius));
    assert_false(nearest_at(roots, 1).converged);
    hlsing_roots_destroy(roots);
}

static int discs_holding(const zero_list *zeros, double complex label)
{
    int count = 0;
    for (int i = 0; i < zeros->count; i++)
        count += hypot(remainder(zeros->real[i] - creal(label), 2 * M_PI),
                       zeros->imaginary[i] - cimag(label)) <= zeros->radii[i];
    return count;
}

DEFINE_TEST(discs_hold_the_zeros_of_every_map_in_a_ball)
{
    generator random = {5};
    for (int trial = 0; trial < 20; trial++) {
        const double radius = trial % 2 ? 1e-6 : 0;
        hlsing_fourier *term = parsed("0");
        hlsing_series *series = NULL;
        assert_ok(hlsing_fourier_set_double(context, term, HLSING_SIN, 1, -1, radius));
        assert_ok(hlsing_series_create_map(context, &series, 2 * M_PI));
        assert_ok(hlsing_series_append(context, series, term));
        hlsing_roots *roots = roots_of(series, 1);
        const double modulus = random_between(&random, 0.1, 3);
        const double phase = random_between(&random, 0.2, 3);
        zero_list zeros = zeros_at(roots, modulus, phase);
        for (int side = -1; side <= 1; side++) {
            const double complex label =
                cacos(cexp(CMPLX(0, -phase)) / (modulus * (1 + side * radius)));
            assert_int_equal(discs_holding(&zeros, label), 1);
            assert_int_equal(discs_holding(&zeros, -label), 1);
        }
        assert_near(zeros.radii[0], 0, 1e-13 + 100 * radius);
        zero_list_clear(&zeros);
        hlsing_roots_destroy(roots);
        hlsing_series_destroy(series);
        hlsing_fourier_destroy(term);
    }
}

DEFINE_TEST(a_tracked_zero_follows_the_closed_form)
{
    enum {
        COUNT = 5
    };
    const double moduli[COUNT] = {0.05, 0.9, 3, 0.5, 0.5};
    const double phases[COUNT] = {0.3, 0.01, 1.5, 3, 0.1};
    double real[COUNT];
    double imaginary[COUNT];
    double z_real[COUNT];
    double z_imaginary[COUNT];
    double errors[COUNT];
    hlsing_roots *roots = one_order("-sin z");
    assert_ok(hlsing_roots_track(context, real, imaginary, z_real, z_imaginary, errors, roots,
                                 COUNT, moduli, phases, 0.2, 3.5));
    for (int i = 0; i < COUNT; i++) {
        const double complex label = cacos(cexp(CMPLX(0, -phases[i])) / moduli[i]);
        assert_near(cabs(CMPLX(real[i], imaginary[i]) - label), 0, errors[i]);
        assert_near(errors[i], 0, 1e-12);
        assert_near(cabs(CMPLX(z_real[i], z_imaginary[i]) - label + ctan(label)), 0, 1e-12);
    }

    /* At t = 1 the zero meets its mirror image, and which way it goes on is not defined. */
    assert_ok(hlsing_roots_track(context, real, imaginary, NULL, NULL, errors, roots, 2,
                                 (double[]){0.5, 2}, (double[]){0, 0}, 0, 1.3));
    assert_near(imaginary[0], acosh(2), 1e-13);
    assert_true(isnan(real[1]) && isinf(errors[1]));
    hlsing_roots_destroy(roots);
}

DEFINE_TEST(bad_input_is_refused_with_its_cause)
{
    hlsing_roots *roots = NULL;
    hlsing_series *eulerian = series_of("sin z", "0", HLSING_EXACT, HLSING_EULERIAN, 2);
    assert_fails(hlsing_roots_create(context, &roots, eulerian), HLSING_ERROR_ARGUMENT,
                 "Lagrangian");
    assert_null(roots);
    hlsing_series_destroy(eulerian);

    roots = one_order("-sin z");
    double x[2];
    double y[2];
    const double one = 1;
    const double nothing = (double)NAN;
    assert_fails(hlsing_roots_set_tolerance(context, roots, 0.5), HLSING_ERROR_ARGUMENT,
                 "tolerance");
    assert_fails(hlsing_roots_set_complete(context, roots, 2), HLSING_ERROR_ARGUMENT, "0 or 1");
    assert_fails(hlsing_roots_enclose(context, x, y, NULL, NULL, roots, 1, 1, 1),
                 HLSING_ERROR_ARGUMENT, "has 2 zeros");
    assert_fails(hlsing_roots_enclose(context, x, y, NULL, NULL, roots, 2, 0, 1),
                 HLSING_ERROR_ARGUMENT, "modulus");
    assert_fails(hlsing_roots_enclose(context, x, y, NULL, NULL, roots, 2, 1e200, 1),
                 HLSING_ERROR_LIMIT, "powers of ten");
    assert_fails(
        hlsing_roots_track(context, x, y, NULL, NULL, NULL, roots, 1, &one, &nothing, 0, 1),
        HLSING_ERROR_ARGUMENT, "phase");
    assert_fails(
        hlsing_roots_track(context, x, y, NULL, NULL, NULL, roots, 1, &one, &one, nothing, 1),
        HLSING_ERROR_ARGUMENT, "starting label");
    assert_fails(hlsing_roots_find_landscape(context, x, NULL, NULL, NULL, NULL, NULL, NULL, roots,
                                             1, &nothing),
                 HLSING_ERROR_ARGUMENT, "phases");
    assert_near(nearest_at(roots, M_PI / 2).radius, LAPLACE_LIMIT, 1e-14);
    hlsing_roots_destroy(roots);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(burgers_gives_the_laplace_limit),
        TEST(burgers_eye_matches_the_closed_form),
        TEST(burgers_scales_with_amplitude_mode_and_period),
        TEST(a_singularity_beyond_the_series_radius_is_found),
        TEST(one_order_of_a_longer_series_is_not_converged),
        TEST(a_map_that_only_drifts_has_no_singularity),
        TEST(discs_hold_the_zeros_of_every_map_in_a_ball),
        TEST(a_tracked_zero_follows_the_closed_form),
        TEST(bad_input_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
