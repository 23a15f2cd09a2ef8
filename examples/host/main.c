/* A solver that asks for a forecast as it runs, stops when its grid no longer resolves the flow,
 * and then fits its own record of the largest vorticity. Usage: host [U0 W0 [POINTS]] */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <hlsing/hlsing.h>

#include "initial.h"

enum {
    MOST_POINTS = 2048,
    ORDER = 8,
    RECORDS_PER_FORECAST = 10,
    MOST_RECORDS = 200
};

static const double RECORD_INTERVAL = 0.05;

typedef struct {
    hlsing_context *context;
    hlsing_sampled *sampled;
    solver *flow;
    int points;
    int records;
    double times[MOST_RECORDS];
    double peaks[MOST_RECORDS];
} host;

/* The top of the parabola through the highest point and its neighbours. */
static double find_largest_vorticity(const double state[], int points)
{
    const double *w = state + SOLVER_W;
    int peak = 0;
    for (int j = 1; j < points; j++)
        peak = fabs(w[SOLVER_STRIDE * j]) > fabs(w[SOLVER_STRIDE * peak]) ? j : peak;
    const double left = w[SOLVER_STRIDE * ((peak + points - 1) % points)];
    const double middle = w[SOLVER_STRIDE * peak];
    const double right = w[SOLVER_STRIDE * ((peak + 1) % points)];
    const double bend = left - 2 * middle + right;
    return fabs(bend != 0 ? middle - (right - left) * (right - left) / (8 * bend) : middle);
}

static hlsing_status print_quantity(host *self, const hlsing_estimate *estimate,
                                    hlsing_quantity quantity, double offset)
{
    double value = 0;
    double error = 0;
    const hlsing_status status =
        hlsing_estimate_get(self->context, &value, &error, estimate, quantity);
    printf("  %11.8f +- %7.1e", offset + value, error);
    return status;
}

/* Ends a line with the blow-up's time and one more quantity, and frees the estimate. */
static hlsing_status report(host *self, hlsing_estimate *estimate, double origin,
                            hlsing_quantity quantity)
{
    hlsing_status status = print_quantity(self, estimate, HLSING_QUANTITY_TIME, origin);
    if (status == HLSING_OK)
        status = print_quantity(self, estimate, quantity, 0);
    const char *remark = hlsing_estimate_remark(estimate);
    printf("%s%s\n", remark[0] != '\0' ? "  " : "", remark);
    fflush(stdout);
    hlsing_estimate_destroy(estimate);
    return status;
}

static hlsing_status forecast(host *self, double time)
{
    hlsing_estimate *estimate = NULL;
    const hlsing_status status = hlsing_sampled_forecast(self->context, &estimate, self->sampled);
    if (status != HLSING_OK)
        return status;
    printf("forecast  %5.2f  %6d", time, hlsing_sampled_trusted_order(self->sampled, 1e-3));
    return report(self, estimate, time, HLSING_QUANTITY_LOCATION);
}

/* The library refuses a state that the grid does not resolve, and that ends the run. */
static hlsing_status solve(host *self)
{
    /* Stable while |v| stays below about 10. */
    const int steps = (int)ceil(1.25 * RECORD_INTERVAL * self->points);
    hlsing_status status = HLSING_OK;
    puts("              t  orders  blow-up time            place");
    for (int i = 0; i < MOST_RECORDS && status == HLSING_OK; i++) {
        const double *state = solver_state(self->flow);
        const double time = i * RECORD_INTERVAL;
        status = hlsing_sampled_compute(self->context, self->sampled, state + SOLVER_U,
                                        SOLVER_STRIDE, state + SOLVER_W, SOLVER_STRIDE);
        if (status == HLSING_ERROR_ACCURACY && i > 0) {
            printf("stopped   %5.2f  %s\n", time, hlsing_context_message(self->context));
            return HLSING_OK;
        }
        self->times[i] = time;
        self->peaks[i] = find_largest_vorticity(state, self->points);
        self->records++;
        if (status == HLSING_OK && i % RECORDS_PER_FORECAST == 0)
            status = forecast(self, time);
        solver_advance(self->flow, RECORD_INTERVAL, steps);
    }
    return status;
}

static hlsing_status fit_record(host *self)
{
    hlsing_estimate *estimate = NULL;
    const hlsing_status status = hlsing_bkm_fit(self->context, &estimate, HLSING_RESIDUAL_AUTO,
                                                self->records, self->times, self->peaks);
    if (status != HLSING_OK)
        return status;
    puts("\n              t  values  blow-up time            exponent of max |w|");
    printf("fit       %5.2f  %6d", self->times[self->records - 1], hlsing_estimate_order(estimate));
    return report(self, estimate, 0, HLSING_QUANTITY_EXPONENT);
}

int main(int argc, char **argv)
{
    char *rest = NULL;
    const long points = argc > 3 ? strtol(argv[3], &rest, 10) : MOST_POINTS;
    if (argc == 2 || argc > 4 || points < 16 || points > MOST_POINTS || (rest && *rest != '\0')) {
        fprintf(stderr, "usage: %s [U0 W0 [POINTS]], with 16 to %d points\n", argv[0], MOST_POINTS);
        return 2;
    }
    host self = {.points = (int)points};
    if (hlsing_context_create(&self.context) != HLSING_OK)
        return EXIT_FAILURE;
    self.flow = start_solver(self.context, self.points, argc > 1 ? argv[1] : "sin(z)^2",
                             argc > 1 ? argv[2] : "0");
    int failed = self.flow == NULL;
    if (!failed) {
        failed = hlsing_sampled_create(self.context, &self.sampled, self.points, SOLVER_PERIOD,
                                       ORDER, 0) ||
                 solve(&self) || fit_record(&self);
        if (failed)
            fprintf(stderr, "%s\n", hlsing_context_message(self.context));
        solver_destroy(self.flow);
    }
    hlsing_sampled_destroy(self.sampled);
    hlsing_context_destroy(self.context);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
