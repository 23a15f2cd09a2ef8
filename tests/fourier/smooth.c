/* Initial data with infinitely many modes. */
#include <math.h>

#include "series/problem.h"
#include "support/support.h"

enum {
    BITS = 512,
    PROMISED_BITS = 93 /* 1e-28 */
};

static hlsing_fourier data_of(const char *expression)
{
    hlsing_problem *problem = problem_of(expression, NULL, HLSING_EXACT);
    hlsing_fourier data[2] = {0};
    assert_ok(hl_problem_get_data(context, data, data + 1, problem));
    assert_int_equal(data[1].count, 0);
    hl_fourier_clear(data + 1);
    assert_false(hl_problem_has_series(problem));
    hlsing_problem_destroy(problem);
    return data[0];
}

/* The Bessel function 2 I_k(50), by its power series. */
static void twice_bessel(arb_t sum, int k)
{
    arb_t term;
    arb_init(term);
    arb_set_si(term, 2);
    for (int i = 1; i <= k; i++) {
        arb_mul_si(term, term, 25, BITS);
        arb_div_si(term, term, i, BITS);
    }
    arb_zero(sum);
    for (slong m = 1; m < 250; m++) {
        arb_add(sum, sum, term, BITS);
        arb_mul_si(term, term, 625, BITS);
        arb_div_si(term, term, m * (m + k), BITS);
    }
    arb_clear(term);
}

static void poisson(arb_t coefficient, int k)
{
    arb_set_si(coefficient, 19);
    arb_div_si(coefficient, coefficient, 20, BITS);
    arb_pow_ui(coefficient, coefficient, (ulong)k, BITS);
}

static void poisson_integral(arb_t coefficient, int k)
{
    poisson(coefficient, k);
    arb_div_si(coefficient, coefficient, k, BITS);
}

DEFINE_TEST(coefficients_hold_the_closed_forms_and_little_is_cut_off)
{
    const struct {
        const char *text;
        hlsing_basis basis;
        int unit;
        void (*coefficient)(arb_t, int);
    } cases[] = {
        {"exp(50 cos z)", HLSING_COS, 1, twice_bessel},
        {"1e60 + e^(100 cos(3500x)^2 - 50)", HLSING_COS, 7000, twice_bessel},
        {"0.95 sin z/(1 - 1.9 cos z + 0.95^2)", HLSING_SIN, 1, poisson},
        {"-log(sqrt(0.05^2 + 3.8 sin(z/2)^2))", HLSING_COS, 1, poisson_integral},
    };
    arb_ptr numbers = _arb_vec_init(4);
    arb_ptr wanted = numbers;
    arb_ptr found = numbers + 1;
    arb_ptr lost = numbers + 2;
    arb_ptr allowed = numbers + 3;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hlsing_fourier data = data_of(cases[i].text);
        const int top = hlsing_fourier_degree(&data) / cases[i].unit;
        assert_int_equal(hl_fourier_common_mode(&data, 0), cases[i].unit);
        arb_zero(lost);
        for (int k = 1; k <= 2 * top; k++) {
            const int mode = k * cases[i].unit;
            cases[i].coefficient(wanted, k);
            hl_number_get_arb(found, hl_fourier_find(&data, cases[i].basis, mode), BITS);
            check(k > top || arb_contains(found, wanted), "%s at %d", cases[i].text, k);
            assert_true(hl_number_contains_zero(hl_fourier_find(&data, 1 - cases[i].basis, mode)));
            arb_sub(found, wanted, found, BITS);
            arb_add(lost, lost, found, BITS);
        }
        cases[i].coefficient(allowed, 1);
        arb_mul_2exp_si(allowed, allowed, -PROMISED_BITS);
        check(arb_lt(lost, allowed), "too much of %s is lost", cases[i].text);
        hl_fourier_clear(&data);
    }
    _arb_vec_clear(numbers, 4);
}

static double mixture(double z)
{
    return tanh(3 * sin(z)) + atan(4 * cos(z + 1)) * tan(sin(2 * z)) - sinh(cos(z)) / cosh(sin(z));
}

static double powers(double z)
{
    return pow(2 + cos(z), sin(z)) + fabs(sin(z) - 3) / cbrt(1.5 + cos(3 * z));
}

static double warped(double z)
{
    return cos(0.3 - 2 * z + sin(z)) + cosh(cos(z / 2));
}

/* It lies between the points of any grid that cos z would need. */
static double spike(double z)
{
    return cos(z) + exp(-2e4 * pow(sin((z - 1.03) / 2), 2));
}

DEFINE_TEST(values_agree_with_the_c_library)
{
    const struct {
        const char *text;
        double (*function)(double);
    } cases[] = {
        {"tanh(3 sin z) + arctan(4 cos(z + 1)) tan(sin 2z) - sinh(cos z) sech(sin z)", mixture},
        {"(2 + cos z)^sin z + abs(sin z - 3) (1.5 + cos 3z)^(-1/3)", powers},
        {"cos(0.3 - 2z + sin z) + cosh(cos(z/2))", warped},
        {"cos z + exp(-2e4 sin((z - 1.03)/2)^2)", spike},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hlsing_fourier data = data_of(cases[i].text);
        for (int k = -3; k <= 3; k++) {
            double value = 0;
            assert_ok(hlsing_fourier_evaluate(context, &value, NULL, NULL, &data, 1.03 * k, 0));
            assert_near(value, cases[i].function(1.03 * k), 1e-14);
        }
        hl_fourier_clear(&data);
    }
}

DEFINE_TEST(a_faint_asymmetry_survives)
{
    hlsing_fourier data = data_of("exp(cos z) + 1e-25 sin 2z");
    double value = 0;
    double radius = 0;
    assert_ok(hlsing_fourier_get_double(context, &value, &radius, &data, HLSING_SIN, 2));
    assert_near(value, 1e-25, 1e-34);
    assert_true(radius < 1e-34);
    hl_fourier_clear(&data);
}

DEFINE_TEST(bad_data_get_their_true_cause)
{
    static const char *const cases[][2] = {
        {"z", "not periodic"},
        {"z sin z", "not periodic"},
        {"sin(z^2)", "not periodic"},
        {"exp(-x^2)", "not periodic"},
        {"cos z + sinh(z)", "column 9: the expression is not periodic"},
        {"sin(z/2)", "--period 4pi"},
        {"sin(1.5z)", "--period 4pi/3"},
        {"cos z + 1e-30 exp(cos(z/3))", "--period 6pi"},
        {"sin(2 pi z)", "--period 1"},
        {"sin 12 pi z", "--period 1/6"},
        {"cos z + sin(sqrt(2) z)", "column 9: this wave has period 4.44288"},
        {"sqrt(sin(z)^2)", "z = 0, where a root, a real power or abs has a kink"},
        {"cos z + 1e-90 abs(sin(z - 1))", "column 15: the argument is zero at z = 1,"},
        {"(1 + cos 2z)^2.5", "zero at z = 1.571"},
        {"sqrt(0.99 + cos z)", "root or power is negative at z = 3.142"},
        {"log(cos z)", "logarithm is negative"},
        {"log(1 - cos z)", "logarithm is zero at z = 0"},
        {"1/(0.5 - sin z)", "divides by zero at z = 0.5236"},
        {"exp(cos z) + sin(z)^-2", "divides by zero at z = 0"},
        {"tan(z/2)", "divides by zero at z = 3.142"},
    };
    hlsing_problem *problem = NULL;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_fails(hlsing_problem_parse(context, &problem, cases[i][0], NULL),
                     HLSING_ERROR_DOMAIN, cases[i][1]);
    assert_fails(hlsing_problem_parse(context, &problem, "1", "1/(1.000001 - cos z)"),
                 HLSING_ERROR_LIMIT, "w0, column 3: the expression varies too sharply");
    assert_fails(hlsing_problem_parse(context, &problem, "[1 +/- 0.1] cos z", NULL),
                 HLSING_ERROR_ARGUMENT, "not balls");
    assert_null(problem);
}

DEFINE_TEST(series_in_time_are_refused)
{
    hlsing_problem *problem = problem_of("cos z", "exp(sin z)", 20);
    hlsing_series *series = NULL;
    hlsing_sequence *sequence = NULL;
    assert_fails(hlsing_series_compute(context, &series, problem, HLSING_EULERIAN, 4),
                 HLSING_ERROR_DOMAIN, "finitely many");
    assert_fails(hlsing_trajectory_compute(context, &sequence, problem, HLSING_FIELD_W, 0, 1, 4),
                 HLSING_ERROR_DOMAIN, "finitely many");
    hlsing_problem_destroy(problem);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(coefficients_hold_the_closed_forms_and_little_is_cut_off),
        TEST(values_agree_with_the_c_library),
        TEST(a_faint_asymmetry_survives),
        TEST(bad_data_get_their_true_cause),
        TEST(series_in_time_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
