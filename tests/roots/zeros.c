/* Enclosing and tracking the zeros of the Hou-Luo Jacobian. */
#include "base/flint_compat.h"
#include "maps.h"

/* |J / J'|, term by term in Arb: the outermost zeros are too far out for doubles. */
static double newton_step(hlsing_fourier *const terms[], int order, double complex label,
                          double complex time)
{
    const slong precision = 1000;
    acb_ptr work = _acb_vec_init(7);
    acb_ptr sums = work;
    acb_ptr waves = work + 2; /* by basis */
    acb_ptr angle = work + 4;
    acb_ptr power = work + 5;
    acb_ptr weight = work + 6;
    arb_t coefficient;
    arb_init(coefficient);
    for (int mode = 0; mode <= hlsing_fourier_degree(terms[order]); mode++) {
        acb_set_d_d(angle, creal(label), cimag(label));
        acb_mul_si(angle, angle, mode, precision);
        acb_sin_cos(waves + HLSING_SIN, waves + HLSING_COS, angle, precision);
        for (int basis = 0; basis < (mode > 0 ? 2 : 1); basis++) {
            acb_set_d_d(power, creal(time), cimag(time));
            acb_zero(weight);
            for (int n = order; n >= 0; n--) {
                assert_ok(hlsing_fourier_get_arb(context, coefficient, terms[n],
                                                 (hlsing_basis)basis, mode, 300));
                acb_mul(weight, weight, power, precision);
                acb_add_arb(weight, weight, coefficient, precision);
            }
            acb_addmul(sums, weight, waves + basis, precision);
            acb_mul_si(weight, weight, basis == HLSING_SIN ? mode : -mode, precision);
            acb_addmul(sums + 1, weight, waves + 1 - basis, precision);
        }
    }
    acb_div(sums, sums, sums + 1, precision);
    acb_abs(coefficient, sums, precision);
    const double step = arf_get_d(arb_midref(coefficient), ARF_RND_UP);
    arb_clear(coefficient);
    _acb_vec_clear(work, 7);
    return step;
}

/* The discs are disjoint and as many as the zeros, and Newton's step stays within each. */
static void check_discs(const zero_list *zeros, const hlsing_series *series, double complex time)
{
    const int order = hlsing_series_order(series);
    hlsing_fourier *terms[37];
    check(order >= 0 && order < 37, "the order is %d", order);
    for (int n = 0; n <= order; n++) {
        terms[n] = parsed("0");
        assert_ok(
            hlsing_series_get_coefficient(context, terms[n], series, HLSING_FIELD_JACOBIAN, n));
    }
    assert_int_equal(zeros->count, 2 * hlsing_fourier_degree(terms[order]));
    for (int i = 0; i < zeros->count; i++) {
        const double x = zeros->real[i];
        const double y = zeros->imaginary[i];
        assert_near(newton_step(terms, order, CMPLX(x, y), time), 0, zeros->radii[i]);
        assert_near(zeros->radii[i], 0, 1e-11);
        for (int j = 0; j < i; j++)
            assert_true(hypot(x - zeros->real[j], y - zeros->imaginary[j]) > 2e-11);
    }
    for (int n = 0; n <= order; n++)
        hlsing_fourier_destroy(terms[n]);
}

DEFINE_TEST(discs_hold_all_zeros_and_only_four_pairs_are_true)
{
    hlsing_series *series = series_of(PAPER, "0", HLSING_EXACT, HLSING_LAGRANGIAN, 36);
    hlsing_roots *roots = roots_of(series, 36);
    zero_list zeros = zeros_at(roots, 1.5873376, M_PI / 2);
    check_discs(&zeros, series, CMPLX(0, 1.5873376));
    int halves = 0;
    for (int i = 0; i < zeros.count; i++) {
        const double distance = hypot(remainder(zeros.real[i] - M_PI / 4, M_PI / 2),
                                      fabs(zeros.imaginary[i]) - 0.93094);
        assert_int_equal(zeros.multiplicities[i], distance < 1e-3 ? 2 : 0);
        if (zeros.multiplicities[i] == 2)
            assert_near(2 * distance, 0.0009, 1e-4);
        halves += zeros.multiplicities[i] == 2;
    }
    assert_int_equal(halves, 8);
    zero_list_clear(&zeros);
    hlsing_roots_destroy(roots);
    hlsing_series_destroy(series);

    series = series_of(ASYMMETRIC_U0, ASYMMETRIC_W0, HLSING_EXACT, HLSING_LAGRANGIAN, 12);
    roots = roots_of(series, 12);
    zeros = zeros_at(roots, 0.75, 0);
    check_discs(&zeros, series, 0.75);
    zero_list_clear(&zeros);
    hlsing_roots_destroy(roots);
    hlsing_series_destroy(series);
}

/* Once along the eye, where the position must stay real, and once inward along a ray. Between these
 * orders the halves of the pair turn from side by side to one above the other. */
DEFINE_TEST(the_pair_is_tracked_in_phase_and_modulus)
{
    enum {
        ON_EYE = 6,
        COUNT = 9
    };
    double moduli[COUNT] = {[ON_EYE] = 1, 0.3, 0.01};
    double phases[COUNT];
    double real[2][COUNT];
    double imaginary[2][COUNT];
    double heights[COUNT];
    double errors[2][COUNT];
    hlsing_roots *best = paper_roots(72);
    for (int i = 0; i < COUNT; i++) {
        phases[i] = M_PI / 2 * fmin(i + 1, ON_EYE) / ON_EYE;
        moduli[i] = i < ON_EYE ? nearest_at(best, phases[i]).radius : moduli[i];
    }
    const double complex start = nearest_at(best, phases[0]).label;
    assert_ok(hlsing_roots_track(context, real[0], imaginary[0], NULL, heights, errors[0], best,
                                 COUNT, moduli, phases, creal(start), cimag(start)));
    for (int i = 0; i < COUNT; i++)
        check(i < ON_EYE ? fabs(heights[i]) < 1e-10 : heights[i] > 0.1, "Im Z is %g", heights[i]);
    for (int order = 33; order <= 36; order++) {
        hlsing_roots *roots = paper_roots(order);
        assert_ok(hlsing_roots_track(context, real[1], imaginary[1], NULL, NULL, errors[1], roots,
                                     COUNT, moduli, phases, creal(start), cimag(start)));
        for (int i = 0; i < COUNT; i++)
            assert_near(hypot(real[1][i] - real[0][i], imaginary[1][i] - imaginary[0][i]), 0,
                        fmin(errors[1][i], 1e-3));
        assert_near(real[1][COUNT - 1], M_PI / 4, 1e-9);
        hlsing_roots_destroy(roots);
    }
    hlsing_roots_destroy(best);
}

DEFINE_TEST(threads_change_nothing)
{
    enum {
        COUNT = 6
    };
    const double phases[COUNT] = {0.1, -0.7, 1.3, 2, 3, 40};
    double radii[2][COUNT];
    hlsing_roots *roots = paper_roots(20);
    zero_list zeros[2];
    for (int run = 0; run < 2; run++) {
        assert_ok(hlsing_context_set_threads(context, 1 + 2 * run));
        assert_ok(hlsing_roots_find_landscape(context, radii[run], NULL, NULL, NULL, NULL, NULL,
                                              NULL, roots, COUNT, phases));
        zeros[run] = zeros_at(roots, 2, 1);
    }
    assert_memory_equal(radii[0], radii[1], sizeof radii[0]);
    assert_memory_equal(zeros[0].radii, zeros[1].radii, (size_t)zeros[0].count * sizeof(double));
    zero_list_clear(zeros);
    zero_list_clear(zeros + 1);
    hlsing_roots_destroy(roots);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(discs_hold_all_zeros_and_only_four_pairs_are_true),
        TEST(the_pair_is_tracked_in_phase_and_modulus),
        TEST(threads_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
