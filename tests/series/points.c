/* Series at a point: trajectories, extraction, evaluation and the inverse map. */
#include <complex.h>
#include <math.h>

#include "fields.h"

static const double PI = 3.14159265358979323846;

static void assert_trajectory_matches(const hlsing_problem *problem, const hlsing_series *whole,
                                      hlsing_field field, int derivative, double label)
{
    const int order = hlsing_series_order(whole);
    hlsing_sequence *sequences[2] = {NULL};
    assert_ok(hlsing_series_extract(context, sequences, whole, field, derivative, label));
    assert_ok(hlsing_trajectory_compute(context, sequences + 1, problem, field, derivative, label,
                                        order));
    assert_int_equal(hlsing_sequence_length(sequences[1]), order + 1);
    arb_ptr balls = _arb_vec_init(2);
    for (int n = 0; n <= order; n++) {
        for (int i = 0; i < 2; i++)
            assert_ok(hlsing_sequence_get_arb(context, balls + i, sequences[i], n, 50));
        arb_sub(balls + 1, balls + 1, balls, 200);
        const double size = 1 + fabs(arf_get_d(arb_midref(balls), ARF_RND_NEAR));
        check(arb_contains_zero(balls + 1) && mag_get_d(arb_radref(balls + 1)) < 1e-20 * size,
              "field %d, derivative %d, label %g, order %d", field, derivative, label, n);
    }
    _arb_vec_clear(balls, 2);
    hlsing_sequence_destroy(sequences[0]);
    hlsing_sequence_destroy(sequences[1]);
}

DEFINE_TEST(a_trajectory_is_the_whole_field_at_its_label)
{
    generator random = {31};
    for (int kind = 0; kind < KINDS_OF_DATA; kind++) {
        const initial_data data = random_data(&random, kind);
        for (int variant = 0; variant < 3; variant++) {
            hlsing_problem *problem =
                problem_of(data.u0, data.w0, variant == 0 ? HLSING_EXACT : 40);
            if (variant == 2) {
                assert_ok(hlsing_problem_set_period(context, problem, 3));
                assert_ok(hlsing_problem_set_variable(context, problem, HLSING_VARIABLE_T));
            }
            hlsing_series *whole = series_of(problem, HLSING_LAGRANGIAN, 7);
            const double period = hlsing_problem_period(problem);
            const double labels[] = {0, period / 2, -period / 4, random_between(&random, -9, 9)};
            for (int field = 0; field <= HLSING_FIELD_JACOBIAN; field++)
                for (int derivative = HLSING_LIMIT; derivative <= 3; derivative++)
                    assert_trajectory_matches(problem, whole, field, derivative,
                                              labels[random_below(&random, variant == 0 ? 3 : 4)]);
            hlsing_series_destroy(whole);
            hlsing_problem_destroy(problem);
        }
    }
}

DEFINE_TEST(long_trajectories_keep_their_digits)
{
    hlsing_problem *problem = problem_of("cos z + sin 2z/5", "0", 60);
    hlsing_series *whole = series_of(problem, HLSING_LAGRANGIAN, 52);
    assert_ok(hlsing_problem_set_digits(context, problem, 25));
    assert_trajectory_matches(problem, whole, HLSING_FIELD_W, 1, 2.7);
    hlsing_series_destroy(whole);
    hlsing_problem_destroy(problem);
}

/* For u0 = sin(z)^2, W = sin 2z + tau sin(4z)/6 + ... in the Eulerian frame. */
DEFINE_TEST(the_limit_takes_the_first_derivative_that_lives)
{
    hlsing_problem *problem = problem_of("sin(z)^2", NULL, HLSING_EXACT);
    hlsing_series *series = series_of(problem, HLSING_EULERIAN, 1);
    hlsing_fourier *first = term_of(series, HLSING_FIELD_W, 1);
    double coefficient = 0;
    assert_ok(hlsing_fourier_get_double(context, &coefficient, NULL, first, HLSING_SIN, 4));
    hlsing_sequence *sequence = NULL;
    assert_ok(hlsing_series_extract(context, &sequence, series, HLSING_FIELD_W, HLSING_LIMIT, PI));
    double values[2] = {0};
    for (int n = 0; n < 2; n++)
        assert_ok(hlsing_sequence_get_double(context, values + n, NULL, sequence, n));
    assert_near(values[0], 2, 0);
    assert_near(values[1], 4 * coefficient, 1e-15);
    assert_fails(hlsing_trajectory_compute(context, &sequence, problem, HLSING_FIELD_W, 0, 0.3, 5),
                 HLSING_ERROR_DOMAIN, "irrational");
    hlsing_sequence_destroy(sequence);
    hlsing_fourier_destroy(first);
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
}

/* a - t sin ka, with k = 2 pi / period. */
static hlsing_series *burgers_map(double period)
{
    hlsing_series *map = NULL;
    hlsing_fourier *displacement = parsed("-sin z");
    assert_ok(hlsing_series_create_map(context, &map, period));
    assert_ok(hlsing_series_append(context, map, displacement));
    hlsing_fourier_destroy(displacement);
    return map;
}

DEFINE_TEST(evaluation_at_complex_points_matches_a_closed_form)
{
    const double k = 2 * PI / 5;
    const double real[] = {0.3, -7.1, 1000.25};
    const double imaginary[] = {0, 2.5, -0.4};
    const double complex time = 0.7 - 0.2 * (double complex)I;
    hlsing_series *map = burgers_map(5);
    for (int derivative = 0; derivative < 2; derivative++) {
        double parts[3][3];
        assert_ok(hlsing_series_evaluate(context, parts[0], parts[1], parts[2], map,
                                         HLSING_FIELD_JACOBIAN, derivative, 3, real, imaginary,
                                         creal(time), cimag(time)));
        for (int i = 0; i < 3; i++) {
            const double complex angle = k * (fmod(real[i], 5) + imaginary[i] * (double complex)I);
            const double complex wanted =
                derivative == 0 ? 1 - time * k * ccos(angle) : time * k * k * csin(angle);
            assert_near(parts[0][i], creal(wanted), 1e-13);
            assert_near(parts[1][i], cimag(wanted), 1e-13);
            assert_true(parts[2][i] > 0 && parts[2][i] < 1e-13);
        }
    }
    double value = 0;
    const double far = 1e6;
    assert_fails(hlsing_series_evaluate(context, &value, NULL, NULL, map, HLSING_FIELD_PSI, 0, 1,
                                        real, &far, 1, 0),
                 HLSING_ERROR_LIMIT, "double");
    hlsing_series_destroy(map);
}

DEFINE_TEST(labels_solve_keplers_equation)
{
    hlsing_series *map = burgers_map(2 * PI);
    const double points[] = {0, 1e-3, 2, -40};
    double labels[4];
    assert_ok(hlsing_series_find_labels(context, labels, map, 4, points, 0.999));
    for (int i = 0; i < 4; i++)
        assert_near(labels[i] - 0.999 * sin(labels[i]), points[i], 2e-14);
    assert_fails(hlsing_series_find_labels(context, labels, map, 4, points, 1.001),
                 HLSING_ERROR_DOMAIN, "Jacobian");
    hlsing_series_destroy(map);
}

DEFINE_TEST(lagrangian_fields_map_back_to_eulerian_ones)
{
    hlsing_problem *problem = problem_of("cos z/2 + sin 2z/3", "1/7 + sin z/4 - cos 3z/5", 20);
    assert_ok(hlsing_problem_set_period(context, problem, 4));
    hlsing_series *eulerian = series_of(problem, HLSING_EULERIAN, 30);
    hlsing_series *lagrangian = series_of(problem, HLSING_LAGRANGIAN, 30);
    const double points[] = {-1, 0.2, 1.7, 3.1};
    double labels[4];
    assert_ok(hlsing_series_find_labels(context, labels, lagrangian, 4, points, 0.25));
    for (int field = HLSING_FIELD_U; field <= HLSING_FIELD_W; field++) {
        double values[2][4];
        assert_ok(hlsing_series_evaluate(context, values[0], NULL, NULL, eulerian, field, 0, 4,
                                         points, NULL, 0.25, 0));
        assert_ok(hlsing_series_evaluate(context, values[1], NULL, NULL, lagrangian, field, 0, 4,
                                         labels, NULL, 0.25, 0));
        for (int i = 0; i < 4; i++)
            assert_near(values[0][i], values[1][i], 1e-12);
    }
    hlsing_series_destroy(eulerian);
    hlsing_series_destroy(lagrangian);
    hlsing_problem_destroy(problem);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_trajectory_is_the_whole_field_at_its_label),
        TEST(long_trajectories_keep_their_digits),
        TEST(the_limit_takes_the_first_derivative_that_lives),
        TEST(evaluation_at_complex_points_matches_a_closed_form),
        TEST(labels_solve_keplers_equation),
        TEST(lagrangian_fields_map_back_to_eulerian_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
