/* The profiles against their equations, by numerics that the library does not use. */
#include <float.h>
#include <math.h>

#include "support/support.h"

enum {
    GENERIC = HLSING_MAX_PROFILE_INDEX + 1, /* follows the symmetric ones */
    PROFILE_COUNT
};

static const hlsing_field FIELDS[] = {HLSING_FIELD_W, HLSING_FIELD_U, HLSING_FIELD_V};

static hlsing_profile *profiles[PROFILE_COUNT];

static hlsing_profile *solved(int which, int digits)
{
    hlsing_profile *profile = NULL;
    assert_ok(hlsing_profile_create(context, &profile,
                                    which == GENERIC ? HLSING_KIND_GENERIC : HLSING_KIND_SYMMETRIC,
                                    which % GENERIC, digits));
    return profile;
}

static const hlsing_profile *best(int which)
{
    if (profiles[which] == NULL)
        profiles[which] = solved(which, HLSING_MAX_PROFILE_DIGITS);
    return profiles[which];
}

static double exponent(int which)
{
    double c = 0;
    assert_ok(hlsing_profile_get_exponent(context, &c, NULL, best(which)));
    return c;
}

static double at(int which, hlsing_field field, double x)
{
    double value = 0;
    assert_ok(hlsing_profile_evaluate(context, &value, NULL, best(which), field, 1, &x));
    return value;
}

static double slope(int which, hlsing_field field, double x)
{
    static const double weights[] = {4.0 / 5, -1.0 / 5, 4.0 / 105, -1.0 / 280};
    const double step = 0x1p-10;
    double sum = 0;
    for (int k = 1; k <= 4; k++)
        sum += weights[k - 1] * (at(which, field, x + k * step) - at(which, field, x - k * step));
    return sum / step;
}

/* By the trapezoidal rule in the logarithm of the distance from x. */
static double hilbert_transform(int which, double x)
{
    const int density = 256;
    long double sum = 0;
    for (int j = -36 * density; j < 110 * density; j++) {
        const double y = exp((double)j / density);
        sum += (long double)(at(which, HLSING_FIELD_W, x - y) - at(which, HLSING_FIELD_W, x + y));
    }
    return (double)sum / (M_PI * density);
}

DEFINE_TEST(the_equations_hold_between_the_nodes)
{
    generator random = {13};
    for (int which = 0; which < PROFILE_COUNT; which++) {
        const double c = exponent(which);
        for (int trial = 0; trial < 8; trial++) {
            const double x = random_between(&random, trial < 4 ? 0.5 : -4, trial < 4 ? 1.5 : 4);
            const double speed = c * x + at(which, HLSING_FIELD_V, x);
            const double u_slope = slope(which, HLSING_FIELD_U, x);
            assert_near(at(which, HLSING_FIELD_W, x) + speed * slope(which, HLSING_FIELD_W, x),
                        u_slope, 2e-8);
            assert_near(speed * u_slope, (c - 2) * at(which, HLSING_FIELD_U, x), 2e-8);
            assert_near(slope(which, HLSING_FIELD_V, x), hilbert_transform(which, x), 2e-8);
        }
    }
}

/* U ~ x^m at the origin needs V'(0) = (c - 2) / m - c. */
DEFINE_TEST(the_strain_at_the_origin_gives_c_to_eleven_places)
{
    for (int which = 0; which < PROFILE_COUNT; which++) {
        const double m = which == GENERIC ? 1 : 2;
        const double c = exponent(which);
        const double strain = (c - 2) / m - c;
        assert_near(hilbert_transform(which, 0), strain, 5e-12);
        for (int power = 12; power <= 300; power *= 5)
            assert_near(at(which, HLSING_FIELD_V, pow(10, -power)) * pow(10, power), strain, 1e-10);
        double value = 0;
        double error = 0;
        assert_ok(hlsing_profile_get_exponent(context, &value, &error, best(which)));
        assert_true(error > 0 && error < 1e-11);
    }
}

/* The Hilbert transform of a power on a half-line has a closed form. */
DEFINE_TEST(the_tails_are_powers)
{
    static const double places[] = {1e40, 4e48, 1e60, -1e45, -1e200, DBL_MAX};
    for (int which = 0; which < PROFILE_COUNT; which++) {
        const double decay = 1 / exponent(which);
        for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
            const double x = places[i];
            const double w = at(which, HLSING_FIELD_W, x);
            const double u = at(which, HLSING_FIELD_U, x);
            assert_near(at(which, HLSING_FIELD_W, x / 1e4) / w, pow(1e4, decay), 1e-8);
            assert_near(at(which, HLSING_FIELD_U, x / 1e4) / u, pow(1e4, 2 * decay - 1), 1e-10);
            const double transform =
                (at(which, HLSING_FIELD_W, -x) - w * cos(M_PI * decay)) / sin(M_PI * decay);
            assert_near(at(which, HLSING_FIELD_V, x) / (fabs(x) * transform) * (1 - decay), 1,
                        1e-9);
        }
    }
}

DEFINE_TEST(the_peak_is_at_one)
{
    for (int which = 0; which < PROFILE_COUNT; which++) {
        assert_near(slope(which, HLSING_FIELD_W, 1), 0, 1e-7);
        for (int j = -500; j <= 500; j++)
            assert_true(at(which, HLSING_FIELD_W, sinh(j / 100.0)) < at(which, HLSING_FIELD_W, 1));
    }
}

/* From finite differences on a uniform grid in asinh x. */
DEFINE_TEST(known_values_are_met)
{
    assert_near(exponent(0), 2.9987042, 5e-8);
    assert_near(exponent(1), 2.4477, 5e-5);
    assert_near(exponent(GENERIC), 2.5113812, 5e-8);
    assert_near(at(0, HLSING_FIELD_W, 1), 0.6893, 5e-5);
    assert_near(at(GENERIC, HLSING_FIELD_W, 1), 2.46, 5e-3);
    assert_near(at(GENERIC, HLSING_FIELD_W, -1e30) / at(GENERIC, HLSING_FIELD_W, 1e30), 0.163,
                5e-4);
    double rate = 0;
    assert_ok(hlsing_profile_get_growth_rate(context, &rate, NULL, NULL, best(0), 0));
    assert_near(rate, 0.223, 5e-4);
    assert_ok(hlsing_profile_get_growth_rate(context, &rate, NULL, NULL, best(1), 1));
    assert_near(rate, 0.37, 5e-3);
}

/* A profile that the continuation skipped would show here. */
DEFINE_TEST(each_index_adds_a_rate_of_each_symmetry)
{
    assert_int_equal(hlsing_profile_count_growth_rates(best(GENERIC)), 0);
    for (int index = 0; index <= HLSING_MAX_PROFILE_INDEX; index++) {
        assert_int_equal(hlsing_profile_count_growth_rates(best(index)), 2 * index + 1);
        double faster = 1;
        for (int k = 0; k <= 2 * index; k++) {
            double rate = 0;
            double error = 0;
            int breaks_symmetry = 0;
            assert_ok(hlsing_profile_get_growth_rate(context, &rate, &error, &breaks_symmetry,
                                                     best(index), k));
            assert_true(rate > 0 && rate < faster && error < 1e-9);
            assert_int_equal(breaks_symmetry, k % 2 == 0);
            faster = rate;
        }
    }
}

static void check_bars(int which, int digits, generator *random)
{
    hlsing_profile *rough = solved(which, digits);
    double value = 0;
    double error = 0;
    assert_ok(hlsing_profile_get_exponent(context, &value, &error, rough));
    assert_near(value, exponent(which), error);
    assert_true(error < pow(10, 1 - digits) / 2);
    const int count = hlsing_profile_count_growth_rates(best(which));
    assert_int_equal(hlsing_profile_count_growth_rates(rough), count);
    for (int k = 0; k < count; k++) {
        double rate = 0;
        assert_ok(hlsing_profile_get_growth_rate(context, &rate, NULL, NULL, best(which), k));
        assert_ok(hlsing_profile_get_growth_rate(context, &value, &error, NULL, rough, k));
        assert_near(value, rate, error);
    }
    for (int trial = 0; trial < 300; trial++) {
        const hlsing_field field = FIELDS[trial % 3];
        const double x = sinh(pow(random_between(random, -1, 1), 5) * (trial % 2 ? 4 : 400));
        assert_ok(hlsing_profile_evaluate(context, &value, &error, rough, field, 1, &x));
        assert_near(value, at(which, field, x), error);
    }
    hlsing_profile_destroy(rough);
}

DEFINE_TEST(the_bars_of_rough_solutions_hold)
{
    generator random = {7};
    for (int which = 0; which < PROFILE_COUNT; which++) {
        check_bars(which, 1, &random);
        check_bars(which, 7, &random);
    }
}

DEFINE_TEST(what_does_not_exist_is_refused)
{
    hlsing_profile *profile = NULL;
    double value = 0;
    assert_fails(hlsing_profile_create(context, &profile, HLSING_KIND_UNDECIDED, 0, 3),
                 HLSING_ERROR_ARGUMENT, "symmetric and the generic");
    assert_fails(hlsing_profile_create(context, &profile, HLSING_KIND_GENERIC, 1, 3),
                 HLSING_ERROR_LIMIT, "generic profile");
    assert_fails(
        hlsing_profile_evaluate(context, &value, NULL, best(0), HLSING_FIELD_PSI, 1, &value),
        HLSING_ERROR_ARGUMENT, "W, U and V");
    assert_fails(hlsing_profile_get_growth_rate(context, &value, NULL, NULL, best(GENERIC), 0),
                 HLSING_ERROR_ARGUMENT, "has 0");
    assert_ok(hlsing_context_set_memory_budget(context, 1000));
    assert_fails(hlsing_profile_create(context, &profile, HLSING_KIND_GENERIC, 0, 3),
                 HLSING_ERROR_LIMIT, "memory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_equations_hold_between_the_nodes),
        TEST(the_strain_at_the_origin_gives_c_to_eleven_places),
        TEST(the_tails_are_powers),
        TEST(the_peak_is_at_one),
        TEST(known_values_are_met),
        TEST(each_index_adds_a_rate_of_each_symmetry),
        TEST(the_bars_of_rough_solutions_hold),
        TEST(what_does_not_exist_is_refused),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    for (int which = 0; which < PROFILE_COUNT; which++)
        hlsing_profile_destroy(profiles[which]);
    return failures;
}
