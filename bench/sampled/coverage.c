/* How often the forecast's error bars hold. The states come from the example solver, on random data
 * of one to three modes, and the truth from hlsing_blowup_find() on those data.
 * Usage: calibrate_forecast [DRAWS [SEED]]. Each miss is named on standard error. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <hlsing/hlsing.h>

#include "../calibration/data.h"
#include "../calibration/tally.h"
#include "initial.h"

enum {
    POINTS = 256,
    ORDER = 48,
    STAGES = 40, /* in the time up to the blow-up */
    STEPS_IN_STAGE = 100
};

enum {
    CLEAN, /* up to a third of the way */
    NOISY, /* the same, with white noise of 1e-10 to 1e-6 */
    LATE,  /* the last stage that the library accepts */
    KINDS
};

enum {
    METHODS = 2,
    COLUMNS = 3
};

static const char *const KIND_NAMES[KINDS] = {"early", "early, noisy", "barely resolved"};
static const char *const METHOD_NAMES[METHODS] = {"default", "differential"};
static const hlsing_quantity QUANTITIES[COLUMNS] = {HLSING_QUANTITY_TIME, HLSING_QUANTITY_LOCATION,
                                                    HLSING_QUANTITY_SCALING_EXPONENT};

typedef struct {
    hlsing_context *context;
    hlsing_sampled *sampled;
    hlsing_estimator *estimators[METHODS];
    uint64_t random;
    initial_data data;
    int is_even;
    hlsing_estimate *truth;
    tally tallies[KINDS][METHODS][COLUMNS];
} trial;

static void judge(trial *self, tally row[], const hlsing_estimate *found, double now)
{
    const hl_measurement *truth = self->truth->quantities;
    for (int i = 0; i < COLUMNS; i++) {
        const hl_measurement wanted = truth[QUANTITIES[i]];
        const hl_measurement got = found->quantities[QUANTITIES[i]];
        double miss = fabs(got.value + (i == 0 ? now : 0) - wanted.value);
        if (i == 1) {
            const double image = self->is_even ? got.value + wanted.value : miss;
            miss =
                fmin(fabs(remainder(miss, SOLVER_PERIOD)), fabs(remainder(image, SOLVER_PERIOD)));
        }
        if (!isfinite(wanted.error))
            continue;
        miss = fmax(miss - wanted.error, 0);
        tally_add(row + i, miss, got.error, i == 0 ? wanted.value - now : 1);
        if (miss > got.error)
            fprintf(stderr, "column %d at t = %g, off by %.1f bars of %.1e: '%s' '%s'\n", i + 1,
                    now, miss / got.error, got.error, self->data.u0, self->data.w0);
    }
}

static hlsing_status compute(trial *self, const double state[])
{
    return hlsing_sampled_compute(self->context, self->sampled, state + SOLVER_U, SOLVER_STRIDE,
                                  state + SOLVER_W, SOLVER_STRIDE);
}

/* Of the state that was last accepted. */
static hlsing_status forecast(trial *self, int kind, double now)
{
    for (int i = 0; i < METHODS; i++) {
        hlsing_estimate *found = NULL;
        HL_TRY(
            hlsing_estimator_forecast(self->context, &found, self->estimators[i], self->sampled));
        judge(self, self->tallies[kind][i], found, now);
        hlsing_estimate_destroy(found);
    }
    return HLSING_OK;
}

static hlsing_status forecast_with_noise(trial *self, const double state[], double now)
{
    const double noise = pow(10, draw_between(&self->random, -10, -6));
    double noisy[SOLVER_STRIDE * POINTS];
    for (int j = 0; j < SOLVER_STRIDE * POINTS; j++)
        noisy[j] = state[j] + draw_between(&self->random, -noise, noise);
    return compute(self, noisy) == HLSING_OK ? forecast(self, NOISY, now) : HLSING_OK;
}

static hlsing_status follow(trial *self, solver *flow)
{
    const double interval = self->truth->quantities[HLSING_QUANTITY_TIME].value / STAGES;
    const int early = (int)draw_between(&self->random, 0, STAGES / 3.0);
    int stage = 0;
    for (; stage < STAGES && compute(self, solver_state(flow)) == HLSING_OK; stage++) {
        if (stage == early) {
            HL_TRY(forecast(self, CLEAN, stage * interval));
            HL_TRY(forecast_with_noise(self, solver_state(flow), stage * interval));
            HL_TRY(compute(self, solver_state(flow)));
        }
        solver_advance(flow, interval, STEPS_IN_STAGE);
    }
    return forecast(self, LATE, (stage - 1) * interval);
}

static hlsing_status try_data(trial *self, int seed)
{
    self->random = 2 * (uint64_t)seed + self->is_even + 1000000;
    self->data = draw_data(self->is_even ? EVEN : GENERAL, seed, 0);
    hlsing_problem *problem = NULL;
    HL_TRY(hlsing_problem_parse(self->context, &problem, self->data.u0, self->data.w0));
    hlsing_status status = hlsing_blowup_find(self->context, &self->truth, problem, 0);
    hlsing_problem_destroy(problem);
    HL_TRY(status);
    if (self->truth->verdict == HLSING_VERDICT_BLOWUP) {
        solver *flow = start_solver(self->context, POINTS, self->data.u0, self->data.w0);
        if (flow == NULL)
            exit(EXIT_FAILURE);
        status = follow(self, flow);
        solver_destroy(flow);
    } else {
        fprintf(stderr, "no reference: '%s' '%s'\n", self->data.u0, self->data.w0);
    }
    hlsing_estimate_destroy(self->truth);
    return status;
}

static hlsing_status print_table(trial *self, int draws, int first_seed)
{
    HL_TRY(hlsing_sampled_create(self->context, &self->sampled, POINTS, SOLVER_PERIOD, ORDER, 0));
    HL_TRY(
        hlsing_estimator_create(self->context, self->estimators + 1, HLSING_METHOD_DIFFERENTIAL));
    puts("| Data | State | Method | Time held | Width | Place held | Width | c held | Width |\n"
         "| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
    for (self->is_even = 1; self->is_even >= 0; self->is_even--) {
        memset(self->tallies, 0, sizeof self->tallies);
        for (int i = 0; i < draws; i++)
            HL_TRY(try_data(self, first_seed + i));
        for (int row = 0; row < KINDS * METHODS; row++) {
            printf("| %s | %s | %s |", self->is_even ? "even" : "general", KIND_NAMES[row % KINDS],
                   METHOD_NAMES[row / KINDS]);
            for (int i = 0; i < COLUMNS; i++)
                tally_print(&self->tallies[row % KINDS][row / KINDS][i]);
            putchar('\n');
        }
        fflush(stdout);
    }
    return HLSING_OK;
}

int main(int argc, char **argv)
{
    static trial self;
    if (hlsing_context_create(&self.context) != HLSING_OK)
        return EXIT_FAILURE;
    const hlsing_status status =
        print_table(&self, argument(argc, argv, 1, 30), argument(argc, argv, 2, 0));
    hlsing_estimator_destroy(self.estimators[1]);
    hlsing_sampled_destroy(self.sampled);
    return finish(self.context, status);
}
