/* Two independent methods side by side: the solver's Runge-Kutta steps on a fixed grid, and the
 * library's Taylor series along the particles. Fails unless they agree. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <hlsing/hlsing.h>

#include "initial.h"

enum {
    POINTS = 2048,
    STEPS = 1500,
    SPACING = 8, /* of the points that are compared */
    COMPARED = POINTS / SPACING,
    DIGITS = 20
};

static const double TOLERANCE = 1e-8;

typedef struct {
    const char *u0;
    const char *w0;
    double time;
    int order;
} experiment;

/* The series' u and w, interleaved as the solver's are. */
static hlsing_status sum_series(hlsing_context *context, double state[], const experiment *run)
{
    double z[COMPARED];
    double labels[COMPARED];
    double u[COMPARED];
    double w[COMPARED];
    for (int j = 0; j < COMPARED; j++)
        z[j] = SOLVER_PERIOD * j / COMPARED;
    hlsing_problem *problem = NULL;
    hlsing_series *series = NULL;
    hlsing_status status = hlsing_problem_parse(context, &problem, run->u0, run->w0);
    const int is_in_tau = hlsing_problem_variable(problem) == HLSING_VARIABLE_TAU;
    const double variable = is_in_tau ? run->time * run->time : run->time;
    if (status == HLSING_OK)
        status = hlsing_problem_set_digits(context, problem, DIGITS);
    if (status == HLSING_OK)
        status = hlsing_series_compute(context, &series, problem, HLSING_LAGRANGIAN, run->order);
    if (status == HLSING_OK)
        status = hlsing_series_find_labels(context, labels, series, COMPARED, z, variable);
    if (status == HLSING_OK)
        status = hlsing_series_evaluate(context, u, NULL, NULL, series, HLSING_FIELD_U, 0, COMPARED,
                                        labels, NULL, variable, 0);
    if (status == HLSING_OK)
        status = hlsing_series_evaluate(context, w, NULL, NULL, series, HLSING_FIELD_W, 0, COMPARED,
                                        labels, NULL, variable, 0);
    for (int j = 0; j < COMPARED && status == HLSING_OK; j++) {
        state[SOLVER_STRIDE * j + SOLVER_U] = u[j];
        state[SOLVER_STRIDE * j + SOLVER_W] = is_in_tau ? run->time * w[j] : w[j];
    }
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
    return status;
}

static int agrees(hlsing_context *context, const experiment *run)
{
    double summed[SOLVER_STRIDE * COMPARED];
    if (sum_series(context, summed, run) != HLSING_OK) {
        fprintf(stderr, "%s\n", hlsing_context_message(context));
        return 0;
    }
    solver *flow = start_solver(context, POINTS, run->u0, run->w0);
    if (flow == NULL)
        return 0;
    solver_advance(flow, run->time, STEPS);
    const double *stepped = solver_state(flow);
    double largest = 0;
    for (int j = 0; j < COMPARED; j++) {
        for (int field = 0; field < SOLVER_STRIDE; field++) {
            const double difference = fabs(stepped[SOLVER_STRIDE * SPACING * j + field] -
                                           summed[SOLVER_STRIDE * j + field]);
            largest = isnan(difference) ? HUGE_VAL : fmax(largest, difference);
        }
    }
    solver_destroy(flow);
    printf("u0 = %s, w0 = %s: at t = %g, order %d differs from the solver by %.1e\n", run->u0,
           run->w0, run->time, run->order, largest);
    return largest < TOLERANCE;
}

int main(void)
{
    const experiment symmetric = {"sin(z)^2", "0", 1.5, 48};
    const experiment general = {"cos z/2 + sin 2z/3", "1/7 + sin z/4 - cos 3z/5", 0.75, 32};
    hlsing_context *context = NULL;
    const int passed = hlsing_context_create(&context) == HLSING_OK &&
                       agrees(context, &symmetric) && agrees(context, &general);
    hlsing_context_destroy(context);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
