/* The profiles against the series and the flow, which share no numerics with them. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "support/support.h"

enum {
    DIGITS = 8,
    SERIES_ORDER = 200
};

/* W passes this share of its peak once on each flank. */
static const double FLANK = 0.75;

static hlsing_profile *profile_of(hlsing_kind kind)
{
    hlsing_profile *profile = NULL;
    assert_ok(hlsing_profile_create(context, &profile, kind, 0, DIGITS));
    return profile;
}

static hlsing_flow *flow_of(const char *u0, const char *w0)
{
    hlsing_problem *problem = problem_of(u0, w0, HLSING_EXACT);
    hlsing_flow *flow = NULL;
    assert_ok(hlsing_flow_create(context, &flow, problem));
    assert_ok(hlsing_flow_set_digits(context, flow, DIGITS));
    hlsing_problem_destroy(problem);
    return flow;
}

static void assert_shares_c(const char *u0, hlsing_method method, hlsing_kind kind, double widest)
{
    hlsing_problem *problem = problem_of(u0, NULL, HLSING_EXACT);
    hlsing_profile *profile = profile_of(kind);
    hlsing_estimator *estimator = NULL;
    hlsing_estimate *estimate = NULL;
    double c[2];
    double errors[2];
    assert_ok(hlsing_estimator_create(context, &estimator, method));
    assert_ok(
        hlsing_estimator_find_blowup(context, &estimate, estimator, problem,
                                     method == HLSING_METHOD_DIFFERENTIAL ? SERIES_ORDER : 0));
    assert_int_equal(hlsing_estimate_method(estimate), method);
    assert_ok(hlsing_estimate_get(context, c, errors, estimate, HLSING_QUANTITY_SCALING_EXPONENT));
    assert_ok(hlsing_profile_get_exponent(context, c + 1, errors + 1, profile));
    assert_near(c[0], c[1], errors[0] + errors[1]);
    assert_near(errors[0], 0, widest);
    hlsing_estimate_destroy(estimate);
    hlsing_estimator_destroy(estimator);
    hlsing_profile_destroy(profile);
    hlsing_problem_destroy(problem);
}

DEFINE_TEST(three_methods_agree_on_c)
{
    assert_shares_c("cos z", HLSING_METHOD_DIFFERENTIAL, HLSING_KIND_SYMMETRIC, 1e-3);
    assert_shares_c("cos z", HLSING_METHOD_TIME_STEPPING, HLSING_KIND_SYMMETRIC, 1e-5);
    assert_shares_c("cos z + 0.3 sin 2z", HLSING_METHOD_TIME_STEPPING, HLSING_KIND_GENERIC, 1e-5);
}

static double profile_w(const void *profile, double x)
{
    double w = 0;
    assert_ok(hlsing_profile_evaluate(context, &w, NULL, profile, HLSING_FIELD_W, 1, &x));
    return w;
}

static double flow_w(const void *flow, double offset)
{
    double w = 0;
    assert_ok(hlsing_flow_evaluate(context, &w, NULL, flow, HLSING_FIELD_W, HLSING_ORIGIN_CORE, 1,
                                   &offset));
    return w;
}

/* Where w falls to a level, going from a place above it by steps that double. */
static double find_level(double (*w)(const void *, double), const void *source, double level,
                         double above, double step)
{
    for (; w(source, above + step) > level; step *= 2)
        above += step;
    for (int i = 0; i < DBL_MANT_DIG; i++) {
        step /= 2;
        above += w(source, above + step) > level ? step : 0;
    }
    return above;
}

static double offset_of_peak(const hlsing_flow *flow)
{
    const int count = hlsing_flow_count_particles(flow);
    double *w = calloc(2 * (size_t)count, sizeof *w);
    check(w != NULL, "out of memory");
    assert_ok(hlsing_flow_get_field(context, w, NULL, count, flow, HLSING_FIELD_W));
    assert_ok(hlsing_flow_get_offsets(context, w + count, count, flow));
    int peak = 0;
    for (int j = 0; j < count; j++)
        peak = w[j] > w[peak] ? j : peak;
    const double offset = w[count + peak];
    free(w);
    return offset;
}

/* The largest difference between (T - t) w and W. Only the scale and the centre are fitted, to one
 * point on each flank. */
static double distance(hlsing_flow *flow, const hlsing_profile *profile, double remaining)
{
    double width = 0;
    double peak = 0;
    assert_ok(hlsing_flow_approach(context, flow, remaining));
    assert_ok(hlsing_flow_get(context, &width, NULL, flow, HLSING_MEASURE_WIDTH));
    assert_ok(hlsing_flow_get(context, &peak, NULL, flow, HLSING_MEASURE_MAX_W));
    double x[2];
    double offsets[2];
    for (int side = 0; side < 2; side++) {
        const double step = side == 0 ? -0.01 : 0.01;
        x[side] = find_level(profile_w, profile, FLANK * profile_w(profile, 1), 1, step);
        offsets[side] = find_level(flow_w, flow, FLANK * peak, offset_of_peak(flow), step * width);
    }
    const double scale = (offsets[1] - offsets[0]) / (x[1] - x[0]);
    double largest = 0;
    for (int j = -100; j <= 100; j++) {
        const double place = sinh(j / 20.0);
        const double w = flow_w(flow, offsets[0] + scale * (place - x[0]));
        largest = fmax(largest, fabs(remaining * w - profile_w(profile, place)));
    }
    return largest;
}

static void assert_falls_onto(hlsing_kind kind, const char *u0, const char *w0)
{
    hlsing_profile *profile = profile_of(kind);
    hlsing_flow *flow = flow_of(u0, w0);
    const double early = distance(flow, profile, 1e-2);
    const double late = distance(flow, profile, 1e-16);
    assert_near(late, 0, 1e-6);
    assert_true(late < early / 100);
    hlsing_flow_destroy(flow);
    hlsing_profile_destroy(profile);
}

DEFINE_TEST(the_rescaled_core_falls_onto_the_profile)
{
    assert_falls_onto(HLSING_KIND_SYMMETRIC, "cos z", "sin z/3");
    assert_falls_onto(HLSING_KIND_GENERIC, "cos z", "cos z");
}

/* An asymmetry raises one of the two peaks of |w|, in proportion to its size. */
DEFINE_TEST(a_slight_asymmetry_grows_at_the_computed_rate)
{
    static const double remaining[] = {1e-12, 1e-16};
    hlsing_profile *profile = profile_of(HLSING_KIND_SYMMETRIC);
    hlsing_flow *flow = flow_of("cos z + 1e-7 sin 2z", NULL);
    double excess[2];
    for (int i = 0; i < 2; i++) {
        assert_ok(hlsing_flow_approach(context, flow, remaining[i]));
        assert_ok(hlsing_flow_get(context, excess + i, NULL, flow, HLSING_MEASURE_MAX_W));
        excess[i] = excess[i] * remaining[i] - profile_w(profile, 1);
    }
    double rate = 0;
    assert_ok(hlsing_profile_get_growth_rate(context, &rate, NULL, NULL, profile, 0));
    assert_near(log(excess[1] / excess[0]) / log(remaining[0] / remaining[1]), rate, 1e-4);
    hlsing_flow_destroy(flow);
    hlsing_profile_destroy(profile);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(three_methods_agree_on_c),
        TEST(the_rescaled_core_falls_onto_the_profile),
        TEST(a_slight_asymmetry_grows_at_the_computed_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
