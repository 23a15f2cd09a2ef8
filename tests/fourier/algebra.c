#include <math.h>

#include "support/support.h"

static hlsing_fourier *random_series(generator *random)
{
    hlsing_fourier *fourier = parsed("0");
    const int unit = 1 + random_below(random, 3);
    for (int count = random_below(random, 7); count > 0; count--) {
        const int mode = unit * random_below(random, 9);
        const hlsing_basis basis = mode > 0 ? random_below(random, 2) : HLSING_COS;
        const int numerator = random_below(random, 19) - 9;
        assert_ok(hlsing_fourier_set_rational(context, fourier, basis, mode, numerator,
                                              1 + random_below(random, 12)));
    }
    return fourier;
}

static double value_at(const hlsing_fourier *fourier, double z)
{
    double value = 0;
    assert_ok(hlsing_fourier_evaluate(context, &value, NULL, NULL, fourier, z, 0));
    return value;
}

static void assert_equal(const hlsing_fourier *left, const hlsing_fourier *right)
{
    hlsing_fourier *difference = parsed("0");
    assert_ok(hlsing_fourier_subtract(context, difference, left, right));
    assert_int_equal(hlsing_fourier_degree(difference), -1);
    hlsing_fourier_destroy(difference);
}

DEFINE_TEST(sums_and_products_are_pointwise)
{
    generator random = {1};
    for (int trial = 0; trial < 200; trial++) {
        hlsing_fourier *f = random_series(&random);
        hlsing_fourier *g = random_series(&random);
        const double z = random_between(&random, -4, 4);
        const double wanted = (value_at(f, z) + value_at(g, z)) * value_at(g, z);
        assert_ok(hlsing_fourier_add(context, f, f, g));
        assert_ok(hlsing_fourier_multiply(context, f, f, g));
        assert_near(value_at(f, z), wanted, 1e-12);
        hlsing_fourier_destroy(f);
        hlsing_fourier_destroy(g);
    }
}

DEFINE_TEST(operators_match_their_definitions)
{
    typedef hlsing_status (*linear)(hlsing_context *, hlsing_fourier *, const hlsing_fourier *);
    const struct {
        linear apply;
        const char *operand;
        const char *image;
    } cases[] = {
        {hlsing_fourier_hilbert, "7 + sin 2z + 5 cos 2z + cos 3z", "5 sin 2z - cos 2z + sin 3z"},
        {hlsing_fourier_differentiate, "7 + sin(z)^3", "3 sin(z)^2 cos(z)"},
        {hlsing_fourier_integrate, "sin 2z + cos 2z + cos 3z", "(sin 2z - cos 2z)/2 + sin 3z/3"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hlsing_fourier *operand = parsed(cases[i].operand);
        hlsing_fourier *image = parsed(cases[i].image);
        assert_ok(cases[i].apply(context, operand, operand));
        assert_equal(operand, image);
        hlsing_fourier_destroy(operand);
        hlsing_fourier_destroy(image);
    }
    hlsing_fourier *with_mean = parsed("1 + cos z");
    assert_fails(hlsing_fourier_integrate(context, with_mean, with_mean), HLSING_ERROR_DOMAIN,
                 "mean");
    assert_near(value_at(with_mean, 0), 2, 0);
    hlsing_fourier_destroy(with_mean);
}

static void assert_holds(const hlsing_fourier *balls, const hlsing_fourier *exact)
{
    arb_t ball;
    fmpq_t value;
    arb_init(ball);
    fmpq_init(value);
    for (int i = 0; i < 2 * (hlsing_fourier_degree(exact) + 2); i++) {
        assert_ok(hlsing_fourier_get_arb(context, ball, balls, i % 2, i / 2, 30));
        assert_ok(hlsing_fourier_get_fmpq(context, value, exact, i % 2, i / 2));
        assert_true(arb_contains_fmpq(ball, value));
        assert_true(mag_get_d(arb_radref(ball)) < 1e-15);
    }
    arb_clear(ball);
    fmpq_clear(value);
}

DEFINE_TEST(balls_hold_the_exact_result)
{
    generator random = {2};
    for (int trial = 0; trial < 100; trial++) {
        hlsing_fourier *both[] = {random_series(&random), parsed("0")};
        hlsing_fourier *other = random_series(&random);
        assert_ok(hlsing_fourier_round(context, both[1], both[0], 20));
        for (int i = 0; i < 2; i++) {
            assert_ok(hlsing_fourier_multiply(context, both[i], both[i], other));
            assert_ok(hlsing_fourier_hilbert(context, both[i], both[i]));
            assert_ok(hlsing_fourier_integrate(context, both[i], both[i]));
            assert_ok(hlsing_fourier_subtract(context, both[i], other, both[i]));
        }
        assert_holds(both[1], both[0]);

        char text[8192];
        assert_ok(hlsing_fourier_format(context, text, sizeof text, NULL, both[1]));
        assert_ok(hlsing_fourier_parse(context, both[1], text));
        assert_holds(both[1], both[0]);
        assert_ok(hlsing_fourier_format(context, text, sizeof text, NULL, both[0]));
        assert_ok(hlsing_fourier_parse(context, other, text));
        assert_equal(other, both[0]);
        hlsing_fourier_destroy(both[0]);
        hlsing_fourier_destroy(both[1]);
        hlsing_fourier_destroy(other);
    }
}

DEFINE_TEST(evaluation_is_accurate_at_complex_points_and_under_cancellation)
{
    hlsing_fourier *fourier = parsed("sin 3z");
    double real = 0;
    double imaginary = 0;
    double radius = 0;
    assert_ok(hlsing_fourier_evaluate(context, &real, &imaginary, &radius, fourier, 0.25, 0.5));
    assert_near(real, sin(0.75) * cosh(1.5), 1e-15);
    assert_near(imaginary, cos(0.75) * sinh(1.5), 1e-15);
    assert_true(radius > 0 && radius < 1e-15);
    assert_fails(hlsing_fourier_evaluate(context, &real, NULL, NULL, fourier, 1, 1e3),
                 HLSING_ERROR_LIMIT, "too large");

    assert_ok(hlsing_fourier_parse(context, fourier, "sin(z)^100"));
    assert_near(value_at(fourier, 0.125) / pow(sin(0.125), 100), 1, 1e-13);
    hlsing_fourier_destroy(fourier);
}

DEFINE_TEST(coefficients_are_set_and_read)
{
    hlsing_fourier *fourier = parsed("cos 5z");
    char text[64];
    assert_ok(hlsing_fourier_set_double(context, fourier, HLSING_SIN, 2, 0.1, 0));
    assert_ok(hlsing_fourier_get_text(context, text, sizeof text, NULL, fourier, HLSING_SIN, 2));
    assert_string_equal(text, "3602879701896397/36028797018963968");
    assert_ok(hlsing_fourier_set_rational(context, fourier, HLSING_COS, 5, 0, 1));
    assert_int_equal(hlsing_fourier_degree(fourier), 2);
    assert_true(hlsing_fourier_is_exact(fourier));

    double value = 0;
    double radius = 0;
    assert_ok(hlsing_fourier_set_double(context, fourier, HLSING_COS, 1, 2.5, 0.25));
    assert_ok(hlsing_fourier_get_double(context, &value, &radius, fourier, HLSING_COS, 1));
    assert_true(value == 2.5 && radius >= 0.25 && radius < 0.2501);
    assert_false(hlsing_fourier_is_exact(fourier));
    assert_fails(hlsing_fourier_set_rational(context, fourier, HLSING_COS, 1, 1, 0),
                 HLSING_ERROR_DOMAIN, "denominator");
    assert_fails(hlsing_fourier_set_rational(context, fourier, HLSING_SIN, 0, 1, 1),
                 HLSING_ERROR_ARGUMENT, "mode 0");
    hlsing_fourier_destroy(fourier);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(sums_and_products_are_pointwise),
        TEST(operators_match_their_definitions),
        TEST(balls_hold_the_exact_result),
        TEST(evaluation_is_accurate_at_complex_points_and_under_cancellation),
        TEST(coefficients_are_set_and_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
