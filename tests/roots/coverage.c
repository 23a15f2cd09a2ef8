/* Whether the error bars of the landscape hold on random data, against a much higher order.
 * With the argument "long", this is the run that doc/roots.md records. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "maps.h"

enum {
    LOW_COUNT = 3
};

typedef struct {
    int data_sets;
    int phases;
    int low_orders[LOW_COUNT];
    int high_order;
} trial_plan;

static trial_plan plan = {4, 4, {16, 20, 24}, 60};

typedef struct {
    int points;
    int converged;
    int held;
    double worst; /* the largest distance from the reference, in error bars */
} tally;

/* Coefficients are tenths from -1 to 1. */
static void draw(char text[], size_t size, generator *random, int modes, bool has_cos, bool has_sin)
{
    int length = snprintf(text, size, "0");
    for (int slot = 2; slot < 2 * modes + 2; slot++)
        if (slot % 2 ? has_sin : has_cos) {
            const char sign = random_below(random, 2) ? '+' : '-';
            length += snprintf(text + length, size - (size_t)length, " %c %de-1 %s %dz", sign,
                               1 + random_below(random, 10), slot % 2 ? "sin" : "cos", slot / 2);
        }
}

/* In turn: with or without mirror symmetry, with or without vorticity, two or three modes. */
static hlsing_series *random_series(generator *random, int kind)
{
    char u0[200];
    char w0[200];
    const bool is_asymmetric = kind % 2;
    draw(u0, sizeof u0, random, 2 + kind / 4 % 2, true, is_asymmetric);
    draw(w0, sizeof w0, random, kind / 2 % 2 ? 2 : 0, is_asymmetric, true);
    return series_of(u0, w0, 30, HLSING_LAGRANGIAN, plan.high_order);
}

/* A converged point without a sharper reference counts as a miss. */
static void count(tally *self, singularity found, singularity reference)
{
    self->points++;
    if (!found.converged)
        return;
    const double distance = fabs(found.radius - reference.radius) / found.error;
    self->converged++;
    self->held += reference.error < found.error && distance <= 1;
    self->worst = fmax(self->worst, distance);
}

DEFINE_TEST(converged_points_hold_their_error_bars)
{
    generator random = {31};
    tally tallies[LOW_COUNT] = {0};
    for (int kind = 0; kind < plan.data_sets; kind++) {
        hlsing_series *series = random_series(&random, kind);
        hlsing_roots *high = roots_of(series, plan.high_order);
        hlsing_roots *low[LOW_COUNT];
        for (int i = 0; i < LOW_COUNT; i++)
            low[i] = roots_of(series, plan.low_orders[i]);
        for (int step = 0; step < plan.phases; step++) {
            /* Denser near the real axis, where it is hardest. */
            const double share = (step + random_between(&random, 0, 1)) / plan.phases;
            const double phase = M_PI / 2 * (1 - cos(M_PI * share));
            const singularity reference = nearest_at(high, phase);
            for (int i = 0; i < LOW_COUNT; i++)
                count(tallies + i, nearest_at(low[i], phase), reference);
        }
        for (int i = 0; i < LOW_COUNT; i++)
            hlsing_roots_destroy(low[i]);
        hlsing_roots_destroy(high);
        hlsing_series_destroy(series);
    }
    for (int i = 0; i < LOW_COUNT; i++)
        print_message("order %d: %d points, %d converged, %d held; at worst %.2f bars off\n",
                      plan.low_orders[i], tallies[i].points, tallies[i].converged, tallies[i].held,
                      tallies[i].worst);
    for (int i = 0; i < LOW_COUNT; i++)
        assert_true(tallies[i].held >= 0.95 * tallies[i].converged && tallies[i].worst < 2);
    assert_true(3 * tallies[LOW_COUNT - 1].converged >= tallies[LOW_COUNT - 1].points);
}

int main(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "long") == 0)
        plan = (trial_plan){24, 16, {20, 36, 50}, 120};
    const struct CMUnitTest tests[] = {TEST(converged_points_hold_their_error_bars)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
