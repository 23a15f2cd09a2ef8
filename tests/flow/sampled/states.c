#include "states.h"

enum {
    DIGITS = 25
};

hlsing_problem *problem_on(const char *u0, const char *w0, double period)
{
    hlsing_problem *problem = problem_of(u0, w0, DIGITS);
    assert_ok(hlsing_problem_set_period(context, problem, period));
    return problem;
}

static snapshot sum_series(const hlsing_problem *problem, hlsing_frame frame, int points,
                           double time, int order)
{
    snapshot taken = {.points = points, .period = hlsing_problem_period(problem)};
    double z[MOST_POINTS];
    for (int j = 0; j < points; j++)
        z[j] = taken.period * j / points;
    const int is_in_tau = hlsing_problem_variable(problem) == HLSING_VARIABLE_TAU;
    const double variable = is_in_tau ? time * time : time;
    hlsing_series *series = NULL;
    assert_ok(hlsing_series_compute(context, &series, problem, frame, order));
    double at[MOST_POINTS];
    if (frame == HLSING_LAGRANGIAN)
        assert_ok(hlsing_series_find_labels(context, at, series, points, z, variable));
    const double *positions = frame == HLSING_LAGRANGIAN ? at : z;
    assert_ok(hlsing_series_evaluate(context, taken.u, NULL, NULL, series, HLSING_FIELD_U, 0,
                                     points, positions, NULL, variable, 0));
    assert_ok(hlsing_series_evaluate(context, taken.w, NULL, NULL, series, HLSING_FIELD_W, 0,
                                     points, positions, NULL, variable, 0));
    hlsing_series_destroy(series);
    for (int j = 0; is_in_tau && j < points; j++)
        taken.w[j] *= time;
    return taken;
}

snapshot snapshot_at(const hlsing_problem *problem, int points, double time, int order)
{
    return sum_series(problem, HLSING_EULERIAN, points, time, order);
}

snapshot snapshot_from_particles(const hlsing_problem *problem, int points, double time, int order)
{
    return sum_series(problem, HLSING_LAGRANGIAN, points, time, order);
}

snapshot initial_snapshot(const char *u0, const char *w0, double period, int points)
{
    hlsing_problem *problem = problem_on(u0, w0, period);
    const snapshot taken = snapshot_at(problem, points, 0, 0);
    hlsing_problem_destroy(problem);
    return taken;
}

void add_noise(snapshot *taken, double amplitude, uint64_t seed)
{
    generator random = {seed};
    for (int j = 0; j < taken->points; j++) {
        taken->u[j] += random_between(&random, -amplitude, amplitude);
        taken->w[j] += random_between(&random, -amplitude, amplitude);
    }
}

hlsing_sampled *sampled_from(const snapshot *taken, int order, int particles)
{
    hlsing_sampled *sampled = NULL;
    assert_ok(
        hlsing_sampled_create(context, &sampled, taken->points, taken->period, order, particles));
    assert_ok(hlsing_sampled_compute(context, sampled, taken->u, 1, taken->w, 1));
    return sampled;
}
