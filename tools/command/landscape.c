/* hlsing landscape: the nearest singularity at each phase of complex time, as CSV. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "pictures/pictures.h"
#include "stored.h"

enum {
    DEFAULT_STEPS = 180,
    MOST_STEPS = 100000
};

typedef enum {
    PHASE,
    RADIUS,
    RADIUS_ERROR,
    POSITION,
    LABEL_REAL,
    LABEL_IMAGINARY,
    COLUMN_COUNT
} column;

typedef struct {
    int count;
    double *columns[COLUMN_COUNT];
    int *converged;
    int *orders;
} table;

typedef struct {
    double *phases; /* those given, with room for every argument */
    int phase_count;
    int steps;
    double tolerance; /* NaN unless given */
    const char *plot;
    hlsing_variable variable; /* of the series */
} settings;

static bool add_phase(void *target, const char *value)
{
    settings *wanted = target;
    return read_number(wanted->phases + wanted->phase_count++, value);
}

/* The mirror image in the real axis of time has the conjugate label. */
static void print_row(const table *rows, int i, bool is_mirrored)
{
    double *const *columns = rows->columns;
    const double height = columns[LABEL_IMAGINARY][i];
    printf("%.16g,%.17g,%.3g,%.12g,%.12g,%.12g,%d,%d\n",
           is_mirrored ? -columns[PHASE][i] : columns[PHASE][i], columns[RADIUS][i],
           columns[RADIUS_ERROR][i], columns[POSITION][i], columns[LABEL_REAL][i],
           is_mirrored && fabs(height) > 0 ? -height : height, rows->converged[i], rows->orders[i]);
}

static hlsing_status print_table(session *self, table *rows, const hlsing_roots *roots,
                                 const settings *wanted)
{
    const bool is_whole_eye = wanted->phase_count == 0;
    double *const *columns = rows->columns;
    for (int i = 0; i < rows->count; i++)
        columns[PHASE][i] = is_whole_eye ? M_PI * ((double)i / wanted->steps) : wanted->phases[i];
    TRY(hlsing_roots_find_landscape(self->context, columns[RADIUS], columns[RADIUS_ERROR],
                                    columns[POSITION], columns[LABEL_REAL],
                                    columns[LABEL_IMAGINARY], rows->converged, rows->orders, roots,
                                    rows->count, columns[PHASE]));
    session_hide_progress(self);
    puts("phase,radius,radius_error,z,a_re,a_im,converged,order");
    for (int i = rows->count - 1; i > 0 && is_whole_eye; i--)
        print_row(rows, i, true);
    for (int i = 0; i < rows->count; i++)
        print_row(rows, i, false);
    const landscape found = {rows->count,     columns[PHASE], columns[RADIUS], columns[POSITION],
                             rows->converged, is_whole_eye,   wanted->variable};
    return wanted->plot != NULL ? draw_landscape(self, wanted->plot, &found) : HLSING_OK;
}

static hlsing_status print_landscape(session *self, const hlsing_roots *roots,
                                     const settings *wanted)
{
    const int count = wanted->phase_count > 0 ? wanted->phase_count : wanted->steps + 1;
    double *numbers = calloc(COLUMN_COUNT * (size_t)count, sizeof *numbers);
    int *flags = calloc(2 * (size_t)count, sizeof *flags);
    hlsing_status status = HLSING_ERROR_MEMORY;
    if (numbers != NULL && flags != NULL) {
        table rows = {count, .converged = flags, .orders = flags + count};
        for (int i = 0; i < COLUMN_COUNT; i++)
            rows.columns[i] = numbers + i * count;
        status = print_table(self, &rows, roots, wanted);
    } else {
        session_fail(self, status, "out of memory");
    }
    free(numbers);
    free(flags);
    return status;
}

static hlsing_status survey(session *self, const series_request *request, settings *wanted)
{
    if (wanted->steps == NOT_GIVEN)
        wanted->steps = DEFAULT_STEPS;
    else if (wanted->phase_count > 0)
        self->exit_status = usage_error(&LANDSCAPE_COMMAND, "give --phase or --steps, not both");
    else if (wanted->steps < 1 || wanted->steps > MOST_STEPS)
        self->exit_status =
            usage_error(&LANDSCAPE_COMMAND, "--steps must be from 1 to %d", MOST_STEPS);
    /* The library would say so too, but only after the series has been computed. */
    if (wanted->tolerance <= 0 || wanted->tolerance > 0.01)
        self->exit_status =
            usage_error(&LANDSCAPE_COMMAND, "--tolerance must be above 0 and at most 0.01");
    if (self->exit_status != EXIT_DONE)
        return HLSING_OK;

    hlsing_series *series = NULL;
    hlsing_roots *roots = NULL;
    hlsing_status status = obtain_series(self, &series, request);
    if (status == HLSING_OK)
        status = hlsing_roots_create(self->context, &roots, series);
    wanted->variable = hlsing_series_variable(series);
    hlsing_series_destroy(series);
    if (status == HLSING_OK && !isnan(wanted->tolerance))
        status = hlsing_roots_set_tolerance(self->context, roots, wanted->tolerance);
    if (status == HLSING_OK)
        status = print_landscape(self, roots, wanted);
    hlsing_roots_destroy(roots);
    return status;
}

static int run(int argc, char **argv)
{
    settings wanted = {calloc((size_t)argc, sizeof(double)), .steps = NOT_GIVEN,
                       .tolerance = (double)NAN};
    if (wanted.phases == NULL) {
        fputs("hlsing: out of memory\n", stderr);
        return EXIT_BAD_DATA;
    }
    series_request request = {&LANDSCAPE_COMMAND,   .frame = HLSING_LAGRANGIAN,
                              .order = NOT_GIVEN,   .digits = NOT_GIVEN,
                              .fallback_order = 36, .fallback_digits = 30};
    const option options[] = {
        {"--order", "N", "highest power (default: 36)", .integer = &request.order},
        {"--phase", "THETA", "only this phase, in radians; may be repeated", .callback = add_phase,
         .target = &wanted},
        {"--steps", "N", "steps of phase from 0 to pi for the whole eye (default: 180)",
         .integer = &wanted.steps},
        {"--tolerance", "E", "relative error that counts as converged (default: 0.001)",
         .callback = read_number, .target = &wanted.tolerance},
        {"--digits", "D", "digits of the series (default: 30)", .integer = &request.digits},
        STORED_OPTIONS(request),
        PICTURE_OPTION(&wanted.plot),
        {0},
    };
    session self;
    const int exit_status = session_open(&self, &LANDSCAPE_COMMAND, WITH_DATA, options, argc, argv)
                                ? session_close(&self, survey(&self, &request, &wanted))
                                : self.exit_status;
    free(wanted.phases);
    return exit_status;
}

const command LANDSCAPE_COMMAND = {"landscape", "Map the singularities in complex time, as CSV",
                                   run};
