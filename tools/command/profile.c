/* hlsing profile: a self-similar profile as CSV, or its exponent and growth rates as JSON. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "pictures/pictures.h"
#include "session.h"

/* In the order of their constants, from HLSING_KIND_SYMMETRIC. */
static const char *const KINDS[] = {"symmetric", "generic", NULL};

static const hlsing_field COLUMNS[] = {HLSING_FIELD_W, HLSING_FIELD_U, HLSING_FIELD_V};

enum {
    COLUMN_COUNT = sizeof COLUMNS / sizeof *COLUMNS
};

typedef struct {
    int kind;
    int index;
    int digits;
    int points;
    double reach;
    double *places; /* those given, with room for every argument */
    int place_count;
    bool has_errors;
    bool as_json;
    const char *plot;
} settings;

static bool add_place(void *target, const char *value)
{
    settings *wanted = target;
    return read_number(wanted->places + wanted->place_count++, value);
}

static hlsing_status print_row(session *self, const hlsing_profile *profile, double x,
                               bool has_errors)
{
    double values[COLUMN_COUNT];
    double errors[COLUMN_COUNT];
    for (int i = 0; i < COLUMN_COUNT; i++)
        TRY(hlsing_profile_evaluate(self->context, values + i, errors + i, profile, COLUMNS[i], 1,
                                    &x));
    printf("%.17g", x);
    for (int i = 0; i < COLUMN_COUNT; i++)
        printf(",%.15g", values[i]);
    for (int i = 0; i < COLUMN_COUNT && has_errors; i++)
        printf(",%.3g", errors[i]);
    putchar('\n');
    return HLSING_OK;
}

static hlsing_status print_table(session *self, const hlsing_profile *profile,
                                 const settings *wanted)
{
    puts(wanted->has_errors ? "x,w,u,v,w_error,u_error,v_error" : "x,w,u,v");
    for (int i = 0; i < wanted->place_count; i++)
        TRY(print_row(self, profile, wanted->places[i], wanted->has_errors));
    for (int i = 0; i < wanted->points && wanted->place_count == 0 && !ferror(stdout); i++) {
        const double share = (2.0 * i - (wanted->points - 1)) / (wanted->points - 1);
        const double x =
            fabs(share) == 1 ? share * wanted->reach : sinh(share * asinh(wanted->reach));
        TRY(print_row(self, profile, x, wanted->has_errors));
    }
    return HLSING_OK;
}

static hlsing_status print_json(session *self, const hlsing_profile *profile,
                                const settings *wanted)
{
    double value = 0;
    double error = 0;
    TRY(hlsing_profile_get_exponent(self->context, &value, &error, profile));
    printf("{\n  \"kind\": \"%s\",\n  \"index\": %d,\n  \"scaling_exponent\": %.15g,\n"
           "  \"scaling_exponent_error\": %.3g,\n  \"growth_rates\": [",
           KINDS[wanted->kind], wanted->index, value, error);
    const int count = hlsing_profile_count_growth_rates(profile);
    for (int i = 0; i < count; i++) {
        int breaks_symmetry = 0;
        TRY(hlsing_profile_get_growth_rate(self->context, &value, &error, &breaks_symmetry, profile,
                                           i));
        printf("\n    {\"rate\": %.15g, \"rate_error\": %.3g, \"breaks_symmetry\": %s}%s", value,
               error, breaks_symmetry ? "true" : "false", i + 1 < count ? "," : "\n  ");
    }
    puts("]\n}");
    return HLSING_OK;
}

static hlsing_status solve(session *self, const settings *wanted)
{
    if (wanted->points < 2)
        self->exit_status = usage_error(&PROFILE_COMMAND, "--points must be at least 2");
    else if (wanted->reach <= 0)
        self->exit_status = usage_error(&PROFILE_COMMAND, "--reach must be above 0");
    if (self->exit_status != EXIT_DONE)
        return HLSING_OK;
    hlsing_profile *profile = NULL;
    TRY(hlsing_profile_create(self->context, &profile,
                              (hlsing_kind)(HLSING_KIND_SYMMETRIC + wanted->kind), wanted->index,
                              wanted->digits));
    /* The rows are the progress from here on. */
    session_hide_progress(self);
    hlsing_context_set_progress(self->context, NULL, NULL);
    hlsing_status status = (wanted->as_json ? print_json : print_table)(self, profile, wanted);
    if (status == HLSING_OK && wanted->plot != NULL)
        status = draw_profile(self, wanted->plot, profile);
    hlsing_profile_destroy(profile);
    return status;
}

static int run(int argc, char **argv)
{
    settings wanted = {.digits = HLSING_MAX_PROFILE_DIGITS,
                       .points = 2001,
                       .reach = 1e6,
                       .places = calloc((size_t)argc, sizeof(double))};
    if (wanted.places == NULL) {
        fputs("hlsing: out of memory\n", stderr);
        return EXIT_BAD_DATA;
    }
    const option options[] = {
        {"--kind", NULL, "which family (default: symmetric)", .integer = &wanted.kind,
         .choices = KINDS},
        {"--index", "K", "1 to 3 for an unstable symmetric profile (default: 0)",
         .integer = &wanted.index},
        {"--digits", "D", "significant digits of c (default: 12)", .integer = &wanted.digits},
        {"--points", "N", "rows, evenly spaced in asinh x (default: 2001)",
         .integer = &wanted.points},
        {"--reach", "X", "their largest |x|; the peak of w is at 1 (default: 1e6)",
         .callback = read_number, .target = &wanted.reach},
        {"--at", "X", "only this x in their place; may be repeated", .callback = add_place,
         .target = &wanted},
        {"--errors", NULL, "add columns with the errors", .flag = &wanted.has_errors},
        {"--json", NULL, "print c and the growth rates instead", .flag = &wanted.as_json},
        PICTURE_OPTION(&wanted.plot),
        {0},
    };
    session self;
    const int exit_status = session_open(&self, &PROFILE_COMMAND, WITHOUT_DATA, options, argc, argv)
                                ? session_close(&self, solve(&self, &wanted))
                                : self.exit_status;
    free(wanted.places);
    return exit_status;
}

const command PROFILE_COMMAND = {"profile",
                                 "A self-similar profile, its exponent and its stability", run};
