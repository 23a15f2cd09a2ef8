#include <string.h>

#include "support/support.h"

DEFINE_TEST(expressions_read_as_people_type_them)
{
    static const char *const cases[][2] = {
        {"sin(z)^2", "1/2 - 1/2*cos(2z)"},
        {"1/2 - cos(2z)/2", "1/2 - 1/2*cos(2z)"},
        {"sin^2 z", "1/2 - 1/2*cos(2z)"},
        {"Sin[z]**2", "1/2 - 1/2*cos(2z)"},
        {"\u2212sin\u00b2z", "-1/2 + 1/2*cos(2z)"},
        {"1e4*sin(z)^2", "5000 - 5000*cos(2z)"},
        {"0.3 sin 2z", "3/10*sin(2z)"},
        {"cos z/2 + sin 2z/3", "1/2*cos(z) + 1/3*sin(2z)"},
        {"1/2 sin(2*z)", "1/2*sin(2z)"},
        {"2sin z cos z", "sin(2z)"},
        {"-2^2 + sin(-z) + cos(-z)", "-4 + cos(z) - sin(z)"},
        {"(1 + cos z)(1 - cos z) - sin(z)^2", "0"},
        {"sin(0z) + cos(0z) + .5E-1 + sin(z)^0", "41/20"},
        {"sin(1000000z)^2", "1/2 - 1/2*cos(2000000z)"},
        {"[1.5 +/- 0] cos z", "[1.5 +/- 0]*cos(z)"},
        {"[1.5 +/- 0] + cos z", "[1.5 +/- 0] + cos(z)"},
        {"2sinxcosx", "sin(2z)"},
        {"cos(z - pi/2) + sin(\u03c0 - 3z)", "sin(z) + sin(3z)"},
        {"sin(z/2)^2 + cos(pi/3)", "1 - 1/2*cos(z)"},
        {"cos(2 Pi (z + pi)/(2 pi))", "-cos(z)"},
        {"sqrt(0.01) + 8^(-2/3) cos z + abs(-1/3) sin z", "1/10 + 1/4*cos(z) + 1/3*sin(z)"},
        {"2^3^2 + 2^-1 exp(0) + log(1) + sqrt(0)", "1025/2"},
        {"sin(z)^2/3 cos 0z", "1/6 - 1/6*cos(2z)"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hlsing_fourier *fourier = parsed(cases[i][0]);
        char text[100];
        assert_ok(hlsing_fourier_format(context, text, sizeof text, NULL, fourier));
        assert_string_equal(text, cases[i][1]);
        hlsing_fourier_destroy(fourier);
    }
}

DEFINE_TEST(bad_expressions_name_their_cause_and_change_nothing)
{
    char deep[300] = {0};
    memset(deep, '(', sizeof deep - 1);
    const struct {
        const char *text;
        hlsing_status status;
        const char *words;
    } cases[] = {
        {"", HLSING_ERROR_SYNTAX, "expression ends"},
        {"sin(z", HLSING_ERROR_SYNTAX, "closing bracket"},
        {"1 + erf(z)", HLSING_ERROR_SYNTAX, "column 5: 'erf' is not a known name"},
        {"log10(2)", HLSING_ERROR_SYNTAX, "brackets"},
        {"sin(x) cos(z)", HLSING_ERROR_SYNTAX, "one variable"},
        {"sin z^2", HLSING_ERROR_SYNTAX, "ambiguous"},
        {"cos z/2pi", HLSING_ERROR_SYNTAX, "ambiguous"},
        {"sin^-1(z)", HLSING_ERROR_SYNTAX, "whole power"},
        {"1 2/3", HLSING_ERROR_SYNTAX, "operator"},
        {"0,5 sin z", HLSING_ERROR_SYNTAX, "','"},
        {"nan", HLSING_ERROR_SYNTAX, "'nan'"},
        {"sin(z)/0", HLSING_ERROR_DOMAIN, "column 8: division by zero"},
        {"1/(1 - 1)", HLSING_ERROR_DOMAIN, "division by zero"},
        {"1/[1 +/- 2]", HLSING_ERROR_DOMAIN, "division by zero"},
        {"1/(sqrt(2)^2 - 2)", HLSING_ERROR_DOMAIN, "division by zero"},
        {"sqrt(-2)", HLSING_ERROR_DOMAIN, "no finite real value"},
        {"cos z + log(0)", HLSING_ERROR_DOMAIN, "column 9: this log of 0"},
        {"exp(cos z)", HLSING_ERROR_DOMAIN, "modes do not end"},
        {"sin(z + 1)^2 + cos(z + 1)^2", HLSING_ERROR_ACCURACY, "cancel"},
        {"exp(1e9)", HLSING_ERROR_LIMIT, "exponent"},
        {"(pi^999999)^999999", HLSING_ERROR_LIMIT, "exponent"},
        {"1e999999999999", HLSING_ERROR_LIMIT, "exponent"},
        {"sin(99999999999z)", HLSING_ERROR_LIMIT, "mode"},
        {"sin(99999999z)^2", HLSING_ERROR_LIMIT, "mode"},
        {"sin(z)^999999", HLSING_ERROR_LIMIT, "power"},
        {"(10^999999)^999999", HLSING_ERROR_LIMIT, "power"},
        {deep, HLSING_ERROR_LIMIT, "nesting"},
    };
    hlsing_fourier *fourier = parsed("cos 7z");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_fails(hlsing_fourier_parse(context, fourier, cases[i].text), cases[i].status,
                     cases[i].words);
        assert_int_equal(hlsing_fourier_degree(fourier), 7);
    }
    hlsing_fourier_destroy(fourier);
}

DEFINE_TEST(irrational_numbers_keep_their_digits_through_cancellation)
{
    static const char *const ways_to_pi[] = {"4 atan(1)", "(1e300 + pi) - 1e300", "ln(e^pi)",
                                             "sqrt(pi)^2", "1e-99/(1e-99/pi + sqrt(2) - 2^0.5)"};
    arb_t pi;
    arb_t found;
    arb_init(pi);
    arb_init(found);
    arb_const_pi(pi, 20000);
    for (size_t i = 0; i < sizeof ways_to_pi / sizeof *ways_to_pi; i++) {
        hlsing_fourier *fourier = parsed(ways_to_pi[i]);
        assert_ok(hlsing_fourier_get_arb(context, found, fourier, HLSING_COS, 0, 100));
        check(arb_contains(found, pi) && arb_rel_accuracy_bits(found) > 180, "%s", ways_to_pi[i]);
        hlsing_fourier_destroy(fourier);
    }
    arb_clear(pi);
    arb_clear(found);
}

DEFINE_TEST(strings_follow_snprintf)
{
    hlsing_fourier *fourier = parsed("cos 7z");
    int64_t length = 0;
    char text[8];
    assert_ok(hlsing_fourier_format(context, NULL, 0, &length, fourier));
    assert_int_equal(length, 7);
    assert_fails(hlsing_fourier_format(context, text, 7, NULL, fourier), HLSING_ERROR_BUFFER, "8");
    assert_string_equal(text, "cos(7z");
    assert_ok(hlsing_fourier_format(context, text, 8, NULL, fourier));
    assert_string_equal(text, "cos(7z)");
    hlsing_fourier_destroy(fourier);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(expressions_read_as_people_type_them),
        TEST(bad_expressions_name_their_cause_and_change_nothing),
        TEST(irrational_numbers_keep_their_digits_through_cancellation),
        TEST(strings_follow_snprintf),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
