/* Coverage of the blow-up search's error bars on random data of one to three modes. The truth is
 * taken from the series at a high order where they apply, and else from far finer time stepping.
 * Usage: calibrate_blowup [DRAWS [SEED]]. Each miss is named on standard error. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <hlsing/blowup.h>

#include "analysis/blowup/data.h"
#include "analysis/blowup/labels.h"
#include "flow/stepping/march.h"
#include "tally.h"

enum {
    TEXT_SIZE = 256,
    COLUMNS = 3,
    HIGH_ORDER = 320
};

static const hl_fineness FINEST = {14, 1e-13};
static const double STEPPING_DOUBT = 1e-9; /* at that fineness */

static const struct {
    const char *name;
    hlsing_method method;
    int order;
} SETTINGS[] = {
    {"default", HLSING_METHOD_AUTO, 0},
    {"differential, order 40", HLSING_METHOD_DIFFERENTIAL, 40},
    {"differential, order 80", HLSING_METHOD_DIFFERENTIAL, 80},
    {"differential, order 160", HLSING_METHOD_DIFFERENTIAL, 160},
    {"domb-sykes, order 80", HLSING_METHOD_DOMB_SYKES, 80},
};

enum {
    SETTING_COUNT = sizeof SETTINGS / sizeof *SETTINGS
};

typedef struct {
    hlsing_context *context;
    char u0[TEXT_SIZE];
    char w0[TEXT_SIZE];
    hlsing_problem *problem;
    hl_collapse truth;
    tally tallies[SETTING_COUNT][COLUMNS];
} trial;

static void draw_field(char text[TEXT_SIZE], uint64_t *state, int modes, double size,
                       const char *only_basis)
{
    int length = snprintf(text, TEXT_SIZE, "0");
    for (int k = 1; k <= modes; k++) {
        for (int i = 0; i < (only_basis != NULL ? 1 : 2); i++) {
            const char *basis = only_basis != NULL ? only_basis : i == 0 ? "cos" : "sin";
            length += snprintf(text + length, (size_t)(TEXT_SIZE - length), "%+.3f*%s(%dz)",
                               draw_between(state, -size, size) / k, basis, k);
        }
    }
}

static hlsing_status find_truth(trial *self)
{
    hl_sites sites = {0};
    hlsing_status status = hl_sites_find(self->context, &sites, self->problem);
    if (status == HLSING_OK) {
        hl_start start;
        hl_start_from_problem(&start, self->problem, sites.axis);
        status = hl_march(self->context, &self->truth, &start, FINEST);
    }
    hl_sites_clear(&sites);
    return status;
}

static hlsing_status search(trial *self, hlsing_estimate **found, hlsing_method method, int order)
{
    hlsing_estimator *estimator = NULL;
    HL_TRY(hlsing_estimator_create(self->context, &estimator, method));
    const hlsing_status status =
        hlsing_estimator_find_blowup(self->context, found, estimator, self->problem, order);
    hlsing_estimator_destroy(estimator);
    return status;
}

static hlsing_status sharpen_truth(trial *self)
{
    hlsing_estimate *found = NULL;
    HL_TRY(search(self, &found, HLSING_METHOD_DIFFERENTIAL, HIGH_ORDER));
    const hl_measurement time = found->quantities[HLSING_QUANTITY_TIME];
    if (time.error < STEPPING_DOUBT * time.value)
        self->truth.time = time;
    hlsing_estimate_destroy(found);
    return HLSING_OK;
}

static hlsing_status try_setting(trial *self, int index)
{
    hlsing_estimate *found = NULL;
    HL_TRY(search(self, &found, SETTINGS[index].method, SETTINGS[index].order));
    const hl_collapse *truth = &self->truth;
    const hl_measurement values[COLUMNS] = {found->quantities[HLSING_QUANTITY_TIME],
                                            found->quantities[HLSING_QUANTITY_LOCATION],
                                            found->quantities[HLSING_QUANTITY_SCALING_EXPONENT]};
    const double cell = 2 * HL_PI / hl_problem_cells(self->problem);
    const double misses[COLUMNS] = {values[0].value - truth->time.value,
                                    remainder(values[1].value - truth->position.value * cell, cell),
                                    values[2].value - truth->scaling_exponent.value};
    /* A place on an axis is known better than the reference knows it. */
    const double doubts[COLUMNS] = {0, STEPPING_DOUBT, 0};
    for (int i = 0; i < COLUMNS; i++) {
        const double miss = fmax(fabs(misses[i]) - doubts[i], 0);
        tally_add(&self->tallies[index][i], miss, values[i].error, i == 0 ? truth->time.value : 1);
        if (miss > values[i].error)
            fprintf(stderr, "%s, column %d, off by %.1f bars: --u0 '%s' --w0 '%s'\n",
                    SETTINGS[index].name, i + 1, miss / values[i].error, self->u0, self->w0);
    }
    hlsing_estimate_destroy(found);
    return HLSING_OK;
}

/* Without a symmetry only the default is of interest, and that is time stepping. */
static int count_settings(bool is_symmetric)
{
    return is_symmetric ? SETTING_COUNT : 1;
}

static hlsing_status try_data(trial *self, bool is_symmetric, int seed)
{
    uint64_t state = 2 * (uint64_t)seed + is_symmetric;
    const int modes = 1 + seed % 3;
    const bool has_vorticity = modes == 1 || seed % 2 == 0;
    draw_field(self->u0, &state, modes, 1, is_symmetric ? "cos" : NULL);
    draw_field(self->w0, &state, has_vorticity ? modes : 0, 0.5, is_symmetric ? "sin" : NULL);
    HL_TRY(hlsing_problem_parse(self->context, &self->problem, self->u0, self->w0));
    hlsing_status status = find_truth(self);
    if (status == HLSING_OK && !self->truth.is_found)
        fprintf(stderr, "no reference: --u0 '%s' --w0 '%s'\n", self->u0, self->w0);
    const bool is_on_axis = is_symmetric && !hl_collapse_is_generic(&self->truth);
    if (status == HLSING_OK && is_on_axis)
        status = sharpen_truth(self);
    for (int i = 0; i < count_settings(is_symmetric) && status == HLSING_OK && self->truth.is_found;
         i++)
        status = try_setting(self, i);
    hlsing_problem_destroy(self->problem);
    return status;
}

static hlsing_status print_table(hlsing_context *context, int draws, int first_seed)
{
    puts("| Data | Method | Time held | Width | Location held | Width | c held | Width |\n"
         "| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (int is_symmetric = 1; is_symmetric >= 0; is_symmetric--) {
        trial self = {.context = context};
        for (int i = 0; i < draws; i++)
            HL_TRY(try_data(&self, is_symmetric, first_seed + i));
        for (int row = 0; row < count_settings(is_symmetric); row++) {
            printf("| %s | %s |", is_symmetric ? "even" : "general", SETTINGS[row].name);
            for (int i = 0; i < COLUMNS; i++)
                tally_print(&self.tallies[row][i]);
            putchar('\n');
        }
        fflush(stdout);
    }
    return HLSING_OK;
}

int main(int argc, char **argv)
{
    hlsing_context *context = NULL;
    if (hlsing_context_create(&context) != HLSING_OK)
        return EXIT_FAILURE;
    return finish(context,
                  print_table(context, argument(argc, argv, 1, 24), argument(argc, argv, 2, 0)));
}
