/* Data with irrational coefficients, against rational data that they are shifted or scaled from. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../series/fields.h"
#include "analysis/blowup/labels.h"
#include "base/sequence.h"
#include "series/series.h"

enum {
    TEXT_SIZE = 1000,
    BITS = 4000
};

static const double SHIFT = 0.5;

/* factor f(z + SHIFT), where a NULL f is 0. */
static void transform(char result[TEXT_SIZE], const char *factor, const char *text)
{
    char plain[TEXT_SIZE / 4];
    hlsing_fourier *fourier = parsed(text != NULL ? text : "0");
    assert_ok(hlsing_fourier_format(context, plain, sizeof plain, NULL, fourier));
    hlsing_fourier_destroy(fourier);
    int length = snprintf(result, TEXT_SIZE, "%s (", factor);
    for (const char *c = plain; *c != '\0'; c++)
        length += snprintf(result + length, (size_t)(TEXT_SIZE - length), "%.*s", *c == 'z' ? 7 : 1,
                           *c == 'z' ? "(z+1/2)" : c);
    snprintf(result + length, (size_t)(TEXT_SIZE - length), ")");
}

/* The flow runs sqrt(2) times as fast, and lies SHIFT to the left. */
static hlsing_problem *transformed(const char *u0, const char *w0, int digits)
{
    char texts[2][TEXT_SIZE];
    transform(texts[0], "2", u0);
    transform(texts[1], "sqrt(2)", w0);
    return problem_of(texts[0], texts[1], digits);
}

static void get_amplitude(acb_t amplitude, const hlsing_fourier *fourier, int mode)
{
    hl_number_get_arb(acb_realref(amplitude), hl_fourier_find(fourier, HLSING_COS, mode), BITS);
    hl_number_get_arb(acb_imagref(amplitude), hl_fourier_find(fourier, HLSING_SIN, mode), BITS);
}

static void assert_term_follows(const hlsing_fourier *balls, const hlsing_fourier *exact,
                                int weight, int digits)
{
    acb_ptr numbers = _acb_vec_init(3);
    for (int mode = 0;
         mode <= FLINT_MAX(hlsing_fourier_degree(balls), hlsing_fourier_degree(exact)); mode++) {
        acb_set_d_d(numbers, 0, -SHIFT * mode);
        acb_exp(numbers, numbers, BITS);
        acb_set_d(numbers + 1, ldexp(1, weight));
        acb_sqrt(numbers + 1, numbers + 1, BITS);
        acb_mul(numbers, numbers, numbers + 1, BITS);
        get_amplitude(numbers + 1, exact, mode);
        acb_mul(numbers, numbers, numbers + 1, BITS);
        get_amplitude(numbers + 2, balls, mode);
        check(acb_overlaps(numbers, numbers + 2), "mode %d at weight %d", mode, weight);
    }
    assert_true(hlsing_fourier_degree(exact) <= 0 ||
                hl_fourier_is_accurate(balls, hl_digits_to_bits(digits)));
    _acb_vec_clear(numbers, 3);
}

static void assert_series_follows(const hlsing_series *balls, const char *u0, const char *w0)
{
    static const int field_weights[] = {[HLSING_FIELD_U] = 2,
                                        [HLSING_FIELD_V] = 1,
                                        [HLSING_FIELD_W] = 1,
                                        [HLSING_FIELD_JACOBIAN] = 0};
    hlsing_problem *problem = problem_of(u0, w0, HLSING_EXACT);
    hlsing_series *exact = series_of(problem, balls->frame, balls->order);
    const bool in_tau = hlsing_problem_variable(problem) == HLSING_VARIABLE_TAU;
    for (int field = 0; field <= last_field(exact); field++) {
        for (int n = 0; n <= balls->order; n++) {
            hlsing_fourier *terms[] = {term_of(balls, field, n), term_of(exact, field, n)};
            const int power = in_tau ? 2 * n + (field_weights[field] == 1) : n;
            assert_term_follows(terms[0], terms[1], field_weights[field] + power,
                                balls->problem.digits);
            hlsing_fourier_destroy(terms[0]);
            hlsing_fourier_destroy(terms[1]);
        }
    }
    hlsing_series_destroy(exact);
    hlsing_problem_destroy(problem);
}

static void try_data(const char *u0, const char *w0, int digits)
{
    hlsing_problem *problem = transformed(u0, w0, digits);
    for (hlsing_frame frame = HLSING_EULERIAN; frame <= HLSING_LAGRANGIAN; frame++) {
        hlsing_series *series = series_of(problem, frame, 6);
        assert_series_follows(series, u0, w0);
        hlsing_series_destroy(series);
    }
    hlsing_problem_destroy(problem);
}

DEFINE_TEST(series_shift_and_scale_at_any_digits)
{
    generator random = {12};
    for (int kind = 0; kind < KINDS_OF_DATA; kind++) {
        const initial_data data = random_data(&random, kind);
        try_data(data.u0, data.w0, kind % 3 == 0 ? 400 : 15);
    }
}

DEFINE_TEST(an_order_that_vanishes_does_not_stall)
{
    try_data("-sin(z)^2/2", "sin z", 30);
}

DEFINE_TEST(exact_series_are_refused)
{
    hlsing_problem *problem = transformed("cos z", NULL, HLSING_EXACT);
    hlsing_series *series = NULL;
    assert_fails(hlsing_series_compute(context, &series, problem, HLSING_EULERIAN, 4),
                 HLSING_ERROR_DOMAIN, "number of digits");
    hlsing_problem_destroy(problem);
}

/* At the shifted axis w vanishes, which only the limit shows. */
DEFINE_TEST(trajectories_shift_and_scale)
{
    hlsing_problem *problems[] = {problem_of("sin(z)^2", NULL, HLSING_EXACT),
                                  transformed("sin(z)^2", NULL, 200)};
    hlsing_sequence *terms[2] = {0};
    for (int i = 0; i < 2; i++)
        assert_ok(hlsing_trajectory_compute(context, terms + i, problems[i], HLSING_FIELD_W,
                                            HLSING_LIMIT, -SHIFT * i, 60));
    arb_t wanted;
    arb_init(wanted);
    for (int n = 0; n <= 60; n++) {
        hl_number_get_arb(wanted, terms[0]->terms + n, BITS);
        arb_mul_2exp_si(wanted, wanted, n + 1);
        assert_true(arb_overlaps(terms[1]->terms[n].ball, wanted));
        assert_true(arb_rel_accuracy_bits(terms[1]->terms[n].ball) >= hl_digits_to_bits(200));
    }
    arb_clear(wanted);
    for (int i = 0; i < 2; i++) {
        hlsing_sequence_destroy(terms[i]);
        hlsing_problem_destroy(problems[i]);
    }
}

DEFINE_TEST(stored_series_keep_their_formulas)
{
    char path[] = "/tmp/hlsing-irrational-XXXXXX";
    close(mkstemp(path));
    hlsing_series *series = NULL;
    assert_ok(hlsing_series_load(context, &series, TEST_DATA "/version-2-irrational.hls"));
    assert_ok(hlsing_series_save(context, series, path));
    hlsing_series_destroy(series);

    hlsing_problem *same = problem_of("2cos(z + 1/2)", "sqrt(2) sin(2z + 1)", 80);
    hlsing_problem *other = problem_of("2cos(z + 1/2)", "sqrt(2 + 1e-900) sin(2z + 1)", 80);
    assert_fails(hlsing_series_resume(context, &series, other, HLSING_EULERIAN, 12, path),
                 HLSING_ERROR_ARGUMENT, "other initial data");
    assert_ok(hlsing_series_resume(context, &series, same, HLSING_EULERIAN, 12, path));
    hlsing_series_destroy(series);
    hlsing_problem_destroy(same);
    hlsing_problem_destroy(other);

    assert_ok(hlsing_series_load(context, &series, path));
    unlink(path);
    assert_ok(hlsing_series_extend(context, series, 20));
    assert_series_follows(series, "cos z", "sin 2z");
    assert_ok(hlsing_series_get_problem(context, &same, series));
    hlsing_series_destroy(series);
    assert_ok(hlsing_problem_set_digits(context, same, 300));
    series = series_of(same, HLSING_LAGRANGIAN, 3);
    assert_series_follows(series, "cos z", "sin 2z");
    hlsing_series_destroy(series);
    hlsing_problem_destroy(same);
}

/* Each keeps one of the minima from which the data look alike, so their kinds are compared. */
DEFINE_TEST(minima_shift_with_their_flatness_and_symmetry)
{
    static const char *const cases[] = {
        "sin(z)^2",         "sin(z)^4", "(1 - cos z)^9", "sin(z)^3", "cos z + cos 3z/2 + sin 2z/7",
        "cos z + cos 12z/3"};
    static hl_sites sites[2];
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hlsing_problem *problems[] = {problem_of(cases[i], NULL, HLSING_EXACT),
                                      transformed(cases[i], NULL, HLSING_EXACT)};
        for (int k = 0; k < 2; k++)
            assert_ok(hl_sites_find(context, sites + k, problems[k]));
        assert_int_equal(sites[0].count, sites[1].count);
        for (const hl_site *site = sites[0].sites; site < sites[0].sites + sites[0].count; site++) {
            int matches = 0;
            for (const hl_site *image = sites[1].sites; image < sites[1].sites + sites[1].count;
                 image++) {
                double values[2];
                for (int k = 0; k < 2; k++)
                    assert_ok(hlsing_fourier_evaluate(
                        context, values + k, NULL, NULL, &problems[0]->u0,
                        2 * HL_PI * hl_site_turns(k == 0 ? site : image) + k * SHIFT, 0));
                matches += fabs(values[0] - values[1]) < 1e-20 + 1e-14 * fabs(values[0]) &&
                           site->is_flat == image->is_flat && site->is_still == image->is_still;
            }
            check(matches == 1, "%s at %g turns", cases[i], hl_site_turns(site));
        }
        for (int k = 0; k < 2; k++) {
            hl_sites_clear(sites + k);
            hlsing_problem_destroy(problems[k]);
        }
    }
}

DEFINE_TEST(the_completion_shifts_and_scales)
{
    double vorticities[2];
    for (int i = 0; i < 2; i++) {
        hlsing_problem *problem = (i == 0 ? problem_of : transformed)("sin(z)^2", NULL, 40);
        hlsing_series *series = series_of(problem, HLSING_LAGRANGIAN, 30);
        hlsing_completion *completion = NULL;
        const double tau = 4.4 / (1 + i);
        const double late = 4.5 / (1 + i);
        assert_ok(hlsing_completion_create(context, &completion, NULL, series, 15));
        assert_ok(hlsing_completion_evaluate(context, vorticities + i, NULL, NULL, NULL, completion,
                                             0.0625 - i * SHIFT, 1, &tau));
        assert_fails(hlsing_completion_evaluate(context, vorticities + i, NULL, NULL, NULL,
                                                completion, 0.0625 - i * SHIFT, 1, &late),
                     HLSING_ERROR_DOMAIN, "past the blow-up");
        hlsing_completion_destroy(completion);
        hlsing_series_destroy(series);
        hlsing_problem_destroy(problem);
    }
    assert_near(vorticities[1] / vorticities[0], 2, 1e-11);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(series_shift_and_scale_at_any_digits),
        TEST(an_order_that_vanishes_does_not_stall),
        TEST(exact_series_are_refused),
        TEST(trajectories_shift_and_scale),
        TEST(stored_series_keep_their_formulas),
        TEST(minima_shift_with_their_flatness_and_symmetry),
        TEST(the_completion_shifts_and_scales),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
