/* The exact series against the equations and their symmetries, in plain Fourier algebra. */
#include <stdio.h>

#include "fields.h"

enum {
    ORDER = 7
};

/* sum += numerator / denominator * a * b, where b is optional. */
static void add_product(hlsing_fourier *sum, int64_t numerator, int64_t denominator,
                        const hlsing_fourier *a, const hlsing_fourier *b)
{
    hlsing_fourier *product = parsed("0");
    assert_ok(hlsing_fourier_set_rational(context, product, HLSING_COS, 0, numerator, denominator));
    assert_ok(hlsing_fourier_multiply(context, product, product, a));
    if (b != NULL)
        assert_ok(hlsing_fourier_multiply(context, product, product, b));
    assert_ok(hlsing_fourier_add(context, sum, sum, product));
    hlsing_fourier_destroy(product);
}

static hlsing_fourier *scaled(hlsing_fourier *fourier, int64_t numerator, int64_t denominator)
{
    add_product(fourier, numerator - denominator, denominator, fourier, NULL);
    return fourier;
}

static hlsing_fourier *gradient_of(const hlsing_series *series, hlsing_field field, int power)
{
    hlsing_fourier *term = term_of(series, field, power);
    assert_ok(hlsing_fourier_differentiate(context, term, term));
    return term;
}

/* Order n of f_t + v f_z. */
static hlsing_fourier *material_derivative(const hlsing_series *series, hlsing_field field, int n)
{
    hlsing_fourier *sum = scaled(term_of(series, field, n + 1), n + 1, 1);
    for (int l = 0; l <= n; l++) {
        hlsing_fourier *velocity = term_of(series, HLSING_FIELD_V, l);
        hlsing_fourier *gradient = gradient_of(series, field, n - l);
        add_product(sum, 1, 1, velocity, gradient);
        hlsing_fourier_destroy(velocity);
        hlsing_fourier_destroy(gradient);
    }
    return sum;
}

static hlsing_series *solved(const initial_data *data, hlsing_variable variable, hlsing_frame frame,
                             int order)
{
    hlsing_problem *problem = problem_of(data->u0, data->w0, HLSING_EXACT);
    assert_ok(hlsing_problem_set_variable(context, problem, variable));
    hlsing_series *series = series_of(problem, frame, order);
    hlsing_problem_destroy(problem);
    return series;
}

static void assert_solves(const initial_data *data)
{
    hlsing_series *series = solved(data, HLSING_VARIABLE_T, HLSING_EULERIAN, 2 * ORDER);
    assert_same_fourier(term_of(series, HLSING_FIELD_U, 0), parsed(data->u0));
    assert_same_fourier(term_of(series, HLSING_FIELD_W, 0), parsed(data->w0));
    for (int n = 0; n < 2 * ORDER; n++) {
        assert_same_fourier(material_derivative(series, HLSING_FIELD_U, n), parsed("0"));
        assert_same_fourier(material_derivative(series, HLSING_FIELD_W, n),
                            gradient_of(series, HLSING_FIELD_U, n));
        hlsing_fourier *velocity = term_of(series, HLSING_FIELD_W, n);
        assert_ok(hlsing_fourier_hilbert(context, velocity, velocity));
        assert_ok(hlsing_fourier_integrate(context, velocity, velocity));
        assert_same_fourier(velocity, term_of(series, HLSING_FIELD_V, n));
    }
    hlsing_series_destroy(series);
}

/* Powers of psi to each order, in powers[j][n]. */
static void raise_displacement(hlsing_fourier *powers[][ORDER + 1], const hlsing_series *series)
{
    for (int j = 0; j <= ORDER; j++) {
        for (int n = 0; n <= ORDER; n++) {
            powers[j][n] = parsed(j + n == 0 ? "1" : "0");
            for (int l = 0; j > 0 && l <= n; l++) {
                hlsing_fourier *psi = term_of(series, HLSING_FIELD_PSI, l);
                add_product(powers[j][n], 1, j, psi, powers[j - 1][n - l]);
                hlsing_fourier_destroy(psi);
            }
        }
    }
}

/* By Taylor's theorem, f(a + psi) is the sum of f^(j)(a) psi^j / j!. */
static void assert_composes(const initial_data *data)
{
    hlsing_series *eulerian = solved(data, HLSING_VARIABLE_AUTO, HLSING_EULERIAN, ORDER);
    hlsing_series *lagrangian = solved(data, HLSING_VARIABLE_AUTO, HLSING_LAGRANGIAN, ORDER);
    hlsing_fourier *powers[ORDER + 1][ORDER + 1];
    raise_displacement(powers, lagrangian);
    for (int field = HLSING_FIELD_U; field <= HLSING_FIELD_W; field++) {
        for (int n = 0; n <= ORDER; n++) {
            hlsing_fourier *sum = parsed("0");
            for (int l = 0; l <= n; l++) {
                hlsing_fourier *derivative = term_of(eulerian, field, l);
                for (int j = 0; j <= n - l; j++) {
                    add_product(sum, 1, 1, derivative, powers[j][n - l]);
                    assert_ok(hlsing_fourier_differentiate(context, derivative, derivative));
                }
                hlsing_fourier_destroy(derivative);
            }
            assert_same_fourier(sum, term_of(lagrangian, field, n));
        }
    }
    assert_same_fourier(term_of(lagrangian, HLSING_FIELD_U, 0), parsed(data->u0));
    assert_same_fourier(term_of(lagrangian, HLSING_FIELD_U, ORDER), parsed("0"));
    assert_same_fourier(term_of(lagrangian, HLSING_FIELD_JACOBIAN, ORDER),
                        gradient_of(lagrangian, HLSING_FIELD_PSI, ORDER));
    for (int i = 0; i < (ORDER + 1) * (ORDER + 1); i++)
        hlsing_fourier_destroy(powers[i / (ORDER + 1)][i % (ORDER + 1)]);
    hlsing_series_destroy(eulerian);
    hlsing_series_destroy(lagrangian);
}

static void for_all_data(void (*assertion)(const initial_data *data))
{
    static const initial_data special[] = {{"0", "0"},
                                           {"3", "1/2"},
                                           {"0", "sin z"},
                                           {"1", "cos z + sin 2z"},
                                           {"cos z", "2"},
                                           {"cos 2z", "sin z"},
                                           {"sin 5z", "cos z/9"},
                                           {"sin z", "sin 4z"},
                                           {"1e30 sin z", "0"},
                                           {"cos 2z + sin 3z", "0"}};
    generator random = {11};
    for (int kind = 0; kind < KINDS_OF_DATA; kind++) {
        const initial_data data = random_data(&random, kind);
        assertion(&data);
    }
    for (size_t i = 0; i < sizeof special / sizeof *special; i++)
        assertion(special + i);
}

DEFINE_TEST(the_residual_vanishes)
{
    for_all_data(assert_solves);
}

DEFINE_TEST(lagrangian_fields_are_eulerian_ones_on_the_particles)
{
    for_all_data(assert_composes);
}

DEFINE_TEST(series_in_t_and_tau_agree)
{
    generator random = {12};
    for (int kind = 0; kind < KINDS_OF_DATA; kind++) {
        const initial_data data = random_data(&random, kind & ~1);
        hlsing_series *in_tau = solved(&data, HLSING_VARIABLE_TAU, kind % 2, ORDER);
        hlsing_series *in_t = solved(&data, HLSING_VARIABLE_T, kind % 2, 2 * ORDER + 1);
        for (int field = 0; field <= last_field(in_t); field++) {
            const int odd = field == HLSING_FIELD_V || field == HLSING_FIELD_W;
            for (int n = 0; n <= ORDER; n++) {
                assert_same_fourier(term_of(in_t, field, 2 * n + odd), term_of(in_tau, field, n));
                assert_same_fourier(term_of(in_t, field, 2 * n + 1 - odd), parsed("0"));
            }
        }
        hlsing_series_destroy(in_tau);
        hlsing_series_destroy(in_t);
    }
}

/* f(z + s), where cos s = 3/5 and sin s = 4/5, breaks every symmetry and stays rational. */
static hlsing_fourier *shifted(hlsing_fourier *fourier)
{
    hlsing_fourier *waves[] = {parsed("1"), parsed("0")};
    hlsing_fourier *turn[] = {parsed("3/5 cos z - 4/5 sin z"), parsed("3/5 sin z + 4/5 cos z")};
    hlsing_fourier *sum = parsed("0");
    fmpq_t value;
    fmpq_init(value);
    for (int mode = 0; mode <= hlsing_fourier_degree(fourier); mode++) {
        hlsing_fourier *next[] = {parsed("0"), parsed("0")};
        for (int basis = 0; basis < 2; basis++) {
            hlsing_fourier *factor = parsed("0");
            assert_ok(hlsing_fourier_get_fmpq(context, value, fourier, basis, mode));
            assert_ok(hlsing_fourier_set_fmpq(context, factor, HLSING_COS, 0, value));
            add_product(sum, 1, 1, factor, waves[basis]);
            add_product(next[basis], 1, 1, waves[0], turn[basis]);
            add_product(next[basis], basis == 0 ? -1 : 1, 1, waves[1], turn[1 - basis]);
            hlsing_fourier_destroy(factor);
        }
        for (int basis = 0; basis < 2; basis++) {
            hlsing_fourier_destroy(waves[basis]);
            waves[basis] = next[basis];
        }
    }
    fmpq_clear(value);
    for (int basis = 0; basis < 2; basis++) {
        hlsing_fourier_destroy(waves[basis]);
        hlsing_fourier_destroy(turn[basis]);
    }
    hlsing_fourier_destroy(fourier);
    return sum;
}

DEFINE_TEST(shifted_data_give_shifted_series)
{
    generator random = {13};
    for (int kind = 0; kind < KINDS_OF_DATA; kind++) {
        const initial_data data = random_data(&random, kind / 2);
        hlsing_fourier *u0 = shifted(parsed(data.u0));
        hlsing_fourier *w0 = shifted(parsed(data.w0));
        hlsing_problem *problem = NULL;
        assert_ok(hlsing_problem_create(context, &problem, u0, w0));
        hlsing_series *moved = series_of(problem, kind % 2, ORDER);
        hlsing_series *series = solved(&data, HLSING_VARIABLE_AUTO, kind % 2, ORDER);
        for (int field = 0; field <= last_field(series); field++)
            assert_same_fourier(shifted(term_of(series, field, ORDER)),
                                term_of(moved, field, ORDER));
        hlsing_series_destroy(series);
        hlsing_series_destroy(moved);
        hlsing_problem_destroy(problem);
        hlsing_fourier_destroy(u0);
        hlsing_fourier_destroy(w0);
    }
}

/* With 9 u0 and 6 w0 on a quarter of the period, time runs 6 times as fast. */
DEFINE_TEST(amplitude_and_period_rescale_the_series)
{
    static const int factors[][2] = {{9, 1}, {3, 2}, {6, 1}, {1, 4}, {1, 1}};
    generator random = {14};
    for (int kind = 0; kind < KINDS_OF_DATA; kind++) {
        const initial_data data = random_data(&random, kind);
        char texts[2][300];
        snprintf(texts[0], sizeof texts[0], "9(%s)", data.u0);
        snprintf(texts[1], sizeof texts[1], "6(%s)", data.w0);
        hlsing_problem *problem = problem_of(texts[0], texts[1], HLSING_EXACT);
        assert_ok(hlsing_problem_parse_period(context, problem, "pi/2"));
        assert_ok(hlsing_problem_set_variable(context, problem, HLSING_VARIABLE_T));
        for (int frame = 0; frame < 2; frame++) {
            hlsing_series *fast = series_of(problem, frame, ORDER);
            hlsing_series *series = solved(&data, HLSING_VARIABLE_T, frame, ORDER);
            for (int field = 0; field <= last_field(series); field++)
                for (int n = 0, speed = 1; n <= ORDER; n++, speed *= 6)
                    assert_same_fourier(scaled(term_of(series, field, n), speed * factors[field][0],
                                               factors[field][1]),
                                        term_of(fast, field, n));
            hlsing_series_destroy(series);
            hlsing_series_destroy(fast);
        }
        hlsing_problem_destroy(problem);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_residual_vanishes),
        TEST(lagrangian_fields_are_eulerian_ones_on_the_particles),
        TEST(series_in_t_and_tau_agree),
        TEST(shifted_data_give_shifted_series),
        TEST(amplitude_and_period_rescale_the_series),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
