/* Coverage of the blow-up search's error bars on random data. The true time and place are those of
 * shifted data, which get other particles, at twelve digits. The true c is the profile's.
 * Usage: calibrate_blowup [DRAWS [SEED]]. Each miss is named on standard error. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <hlsing/hlsing.h>

#include "data.h"
#include "tally.h"

enum {
    COLUMNS = 3
};

static const double SHIFT = 0.7;

typedef struct {
    const char *name;
    hlsing_method method;
    int digits;
    int order; /* only even data are tried with one */
} setting;

static const setting REFERENCE = {"", HLSING_METHOD_TIME_STEPPING, HLSING_MAX_FLOW_DIGITS, 0};
static const setting SETTINGS[] = {
    {"4 digits", HLSING_METHOD_TIME_STEPPING, 4, 0},
    {"8 digits", HLSING_METHOD_TIME_STEPPING, 8, 0},
    {"10 digits", HLSING_METHOD_TIME_STEPPING, 10, 0},
    {"12 digits", HLSING_METHOD_TIME_STEPPING, 12, 0},
    {"differential, order 40", HLSING_METHOD_DIFFERENTIAL, 0, 40},
    {"differential, order 80", HLSING_METHOD_DIFFERENTIAL, 0, 80},
    {"differential, order 160", HLSING_METHOD_DIFFERENTIAL, 0, 160},
    {"domb-sykes, order 80", HLSING_METHOD_DOMB_SYKES, 0, 80},
};

enum {
    SETTING_COUNT = sizeof SETTINGS / sizeof *SETTINGS
};

typedef struct {
    hlsing_context *context;
    double exponents[HLSING_KIND_GENERIC + 1];
    initial_data data;
    hlsing_estimate truth;
    tally tallies[SETTING_COUNT][COLUMNS];
} trial;

static hlsing_status search(hlsing_context *context, hlsing_estimate *result,
                            const initial_data *data, const setting *wanted)
{
    hlsing_problem *problem = NULL;
    hlsing_estimator *estimator = NULL;
    hlsing_estimate *found = NULL;
    hlsing_status status = hlsing_problem_parse(context, &problem, data->u0, data->w0);
    if (status == HLSING_OK)
        status = hlsing_estimator_create(context, &estimator, wanted->method);
    if (status == HLSING_OK && wanted->digits > 0)
        status = hlsing_estimator_set_digits(context, estimator, wanted->digits);
    if (status == HLSING_OK)
        status = hlsing_estimator_find_blowup(context, &found, estimator, problem, wanted->order);
    if (status == HLSING_OK)
        *result = *found;
    hlsing_estimate_destroy(found);
    hlsing_estimator_destroy(estimator);
    hlsing_problem_destroy(problem);
    return status;
}

static double miss_place(const hlsing_estimate *truth, double place)
{
    double miss = HUGE_VAL;
    for (const hl_measurement *each = truth->places; each < truth->places + truth->place_count;
         each++)
        miss = fmin(miss, fabs(remainder(place + SHIFT - each->value, truth->cell)));
    /* A place on an axis is exact, but its shift is rounded. */
    return miss < 1e-14 ? 0 : miss;
}

static hlsing_status try_setting(trial *self, int index)
{
    hlsing_estimate found;
    HL_TRY(search(self->context, &found, &self->data, SETTINGS + index));
    const double time = self->truth.quantities[HLSING_QUANTITY_TIME].value;
    const hl_measurement values[COLUMNS] = {found.quantities[HLSING_QUANTITY_TIME],
                                            found.quantities[HLSING_QUANTITY_LOCATION],
                                            found.quantities[HLSING_QUANTITY_SCALING_EXPONENT]};
    /* Only an asymmetry that has yet to take over leaves the kind undecided. */
    const hlsing_kind kind =
        self->truth.kind == HLSING_KIND_SYMMETRIC ? HLSING_KIND_SYMMETRIC : HLSING_KIND_GENERIC;
    const double misses[COLUMNS] = {fabs(values[0].value - time),
                                    miss_place(&self->truth, values[1].value),
                                    fabs(values[2].value - self->exponents[kind])};
    for (int i = 0; i < COLUMNS; i++) {
        tally_add(&self->tallies[index][i], misses[i], values[i].error, i == 0 ? time : 1);
        if (misses[i] > values[i].error)
            fprintf(stderr, "%s, column %d, off by %.1f bars: --u0 '%s' --w0 '%s'\n",
                    SETTINGS[index].name, i + 1, misses[i] / values[i].error, self->data.u0,
                    self->data.w0);
    }
    return HLSING_OK;
}

static hlsing_status try_data(trial *self, family kind, int seed)
{
    const initial_data shifted = draw_data(kind, seed, SHIFT);
    self->data = draw_data(kind, seed, 0);
    HL_TRY(search(self->context, &self->truth, &shifted, &REFERENCE));
    if (self->truth.verdict != HLSING_VERDICT_BLOWUP) {
        fprintf(stderr, "no reference: --u0 '%s' --w0 '%s'\n", shifted.u0, shifted.w0);
        return HLSING_OK;
    }
    for (int i = 0; i < SETTING_COUNT; i++)
        if (kind == EVEN || SETTINGS[i].order == 0)
            HL_TRY(try_setting(self, i));
    return HLSING_OK;
}

static hlsing_status find_exponents(hlsing_context *context, double exponents[])
{
    for (int is_generic = 0; is_generic < 2; is_generic++) {
        hlsing_profile *profile = NULL;
        HL_TRY(hlsing_profile_create(
            context, &profile, is_generic ? HLSING_KIND_GENERIC : HLSING_KIND_SYMMETRIC, 0, 11));
        hlsing_profile_get_exponent(context, exponents + HLSING_KIND_SYMMETRIC + is_generic, NULL,
                                    profile);
        hlsing_profile_destroy(profile);
    }
    return HLSING_OK;
}

static hlsing_status print_table(hlsing_context *context, int draws, int first_seed)
{
    puts("| Data | Setting | Time held | Width | Location held | Width | c held | Width |\n"
         "| --- | --- | --- | --- | --- | --- | --- | --- |");
    trial blank = {.context = context};
    HL_TRY(find_exponents(context, blank.exponents));
    for (family kind = 0; kind < FAMILY_COUNT; kind++) {
        trial self = blank;
        for (int i = 0; i < draws; i++)
            HL_TRY(try_data(&self, kind, first_seed + i));
        for (int row = 0; row < SETTING_COUNT && (kind == EVEN || SETTINGS[row].order == 0);
             row++) {
            printf("| %s | %s |", FAMILY_NAMES[kind], SETTINGS[row].name);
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
                  print_table(context, argument(argc, argv, 1, 40), argument(argc, argv, 2, 0)));
}
