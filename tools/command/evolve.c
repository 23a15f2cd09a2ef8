/* hlsing evolve: the fields at given times, or the history up to the last, as CSV. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "pictures/pictures.h"
#include "report.h"
#include "state.h"

typedef enum {
    Z,
    OFFSET,
    LABEL,
    U,
    W,
    V,
    JACOBIAN,
    COLUMN_COUNT
} column;

enum {
    MOST_POINTS = 1 << 24
};

static const char *const NAMES[COLUMN_COUNT] = {"z", "offset", "a", "u", "w", "v", "jacobian"};
static const hlsing_field FIELDS[COLUMN_COUNT] = {[LABEL] = HLSING_FIELD_PSI,
                                                  [U] = HLSING_FIELD_U,
                                                  [W] = HLSING_FIELD_W,
                                                  [V] = HLSING_FIELD_V,
                                                  [JACOBIAN] = HLSING_FIELD_JACOBIAN};

/* Without the columns of errors, one above this share of max |w| gets a note. */
static const double NOTABLE_ERROR = 1e-3;

typedef struct {
    double time;
    bool is_before;
} stop;

typedef struct {
    state data;
    stop *stops; /* with room for every argument */
    int stop_count;
    int points;
    bool wants_history;
    bool has_errors;
    const char *plot;
} settings;

typedef struct {
    int count;
    double *values[COLUMN_COUNT];
    double *errors[COLUMN_COUNT];
} table;

static bool add_time(void *target, const char *value)
{
    settings *wanted = target;
    return read_number(&wanted->stops[wanted->stop_count++].time, value);
}

static bool add_remaining(void *target, const char *value)
{
    settings *wanted = target;
    wanted->stops[wanted->stop_count].is_before = true;
    return add_time(target, value);
}

static bool read_points(void *target, const char *value)
{
    double number = 0;
    const bool is_valid = read_number(&number, value) && number >= 1 && number <= MOST_POINTS &&
                          number == floor(number);
    *(int *)target = is_valid ? (int)number : 0;
    return is_valid;
}

static hlsing_status go_to(session *self, hlsing_flow *flow, stop goal)
{
    return (goal.is_before ? hlsing_flow_approach : hlsing_flow_advance)(self->context, flow,
                                                                         goal.time);
}

static hlsing_status fill(hlsing_context *context, const table *rows, const hlsing_flow *flow,
                          bool is_uniform)
{
    double *const *values = rows->values;
    double core = 0;
    double core_error = 0;
    TRY(hlsing_flow_get(context, &core, &core_error, flow, HLSING_MEASURE_CORE));
    if (!is_uniform)
        TRY(hlsing_flow_get_offsets(context, values[OFFSET], rows->count, flow));
    for (int i = 0; i < rows->count; i++) {
        values[Z][i] = is_uniform ? hlsing_flow_period(flow) * ((double)i / rows->count)
                                  : core + values[OFFSET][i];
        values[OFFSET][i] = is_uniform ? values[Z][i] - core : values[OFFSET][i];
        rows->errors[is_uniform ? OFFSET : Z][i] = core_error;
    }
    for (column each = LABEL; each < COLUMN_COUNT; each++)
        TRY(is_uniform
                ? hlsing_flow_evaluate(context, values[each], rows->errors[each], flow,
                                       FIELDS[each], HLSING_ORIGIN_ZERO, rows->count, values[Z])
                : hlsing_flow_get_field(context, values[each], rows->errors[each], rows->count,
                                        flow, FIELDS[each]));
    for (int i = 0; i < rows->count; i++) {
        values[LABEL][i] = values[Z][i] - values[LABEL][i];
        rows->errors[LABEL][i] += rows->errors[Z][i];
    }
    return HLSING_OK;
}

static hlsing_status print_rows(session *self, const table *rows, const hlsing_flow *flow,
                                bool has_errors)
{
    static const hlsing_measure wanted[] = {HLSING_MEASURE_TIME, HLSING_MEASURE_REMAINING,
                                            HLSING_MEASURE_MAX_W};
    double measures[3];
    double errors[3];
    for (int i = 0; i < 3; i++)
        TRY(hlsing_flow_get(self->context, measures + i, errors + i, flow, wanted[i]));
    double worst = 0;
    for (int i = 0; i < rows->count && !ferror(stdout); i++) {
        printf("%s,", shortest(measures[0]).text);
        fputs(shortest(measures[1]).text, stdout);
        for (column each = Z; each < COLUMN_COUNT; each++)
            printf(",%.17g", rows->values[each][i]);
        if (has_errors)
            printf(",%.2e,%.2e", errors[0], errors[1]);
        for (column each = Z; each < COLUMN_COUNT && has_errors; each++)
            printf(",%.2e", rows->errors[each][i]);
        putchar('\n');
        worst = fmax(worst, rows->errors[W][i]);
    }
    if (!has_errors && measures[2] > 0 && worst > NOTABLE_ERROR * measures[2])
        fprintf(stderr,
                "hlsing: note: at t = %.15g, w may be wrong by %.1g of its size; see --errors\n",
                measures[0], worst / measures[2]);
    return HLSING_OK;
}

static hlsing_status print_fields(session *self, const hlsing_flow *flow, const settings *wanted)
{
    table rows = {.count = wanted->points > 0 ? wanted->points : hlsing_flow_count_particles(flow)};
    double *storage = calloc((size_t)rows.count * 2 * COLUMN_COUNT, sizeof *storage);
    if (storage == NULL)
        return session_fail(self, HLSING_ERROR_MEMORY, "out of memory");
    for (column each = Z; each < COLUMN_COUNT; each++) {
        rows.values[each] = storage + (size_t)rows.count * 2 * each;
        rows.errors[each] = rows.values[each] + rows.count;
    }
    hlsing_status status = fill(self->context, &rows, flow, wanted->points > 0);
    if (status == HLSING_OK)
        status = print_rows(self, &rows, flow, wanted->has_errors);
    free(storage);
    return status;
}

static void print_header(bool has_errors)
{
    fputs("t,remaining", stdout);
    for (column each = Z; each < COLUMN_COUNT; each++)
        printf(",%s", NAMES[each]);
    fputs(has_errors ? ",t_error,remaining_error" : "", stdout);
    for (column each = Z; each < COLUMN_COUNT && has_errors; each++)
        printf(",%s_error", NAMES[each]);
    putchar('\n');
}

/* The measures are the columns, in the order of their constants. */
static hlsing_status print_history(session *self, const hlsing_flow *flow, const char *plot)
{
    const size_t count = (size_t)hlsing_flow_count_history(flow);
    const hlsing_measure last = HLSING_MEASURE_BKM_INTEGRAL;
    double *values = calloc(count * (last + 1), sizeof *values);
    if (values == NULL)
        return session_fail(self, HLSING_ERROR_MEMORY, "out of memory");
    hlsing_status status = HLSING_OK;
    for (hlsing_measure each = 0; each <= last && status == HLSING_OK; each++)
        status =
            hlsing_flow_get_history(self->context, values + each * count, (int)count, flow, each);
    if (status == HLSING_OK)
        puts("t,remaining,max_w,max_uz,min_jacobian,width,c,bkm_integral");
    for (size_t i = 0; i < count && status == HLSING_OK; i++)
        for (hlsing_measure each = 0; each <= last; each++)
            printf("%s%c", shortest(values[each * count + i]).text, each < last ? ',' : '\n');
    if (status == HLSING_OK && plot != NULL)
        status = draw_history(self, plot, values, (int)count);
    free(values);
    return status;
}

/* The earliest and the latest of each kind fail if any does, so nothing is printed then. It ends at
 * the latest of all. */
static hlsing_status go_to_latest(session *self, hlsing_flow *flow, const settings *wanted)
{
    const stop *latest = wanted->stops;
    double least = HUGE_VAL;
    for (const stop *each = wanted->stops; each < wanted->stops + wanted->stop_count; each++) {
        double remaining = 0;
        TRY(go_to(self, flow, *each));
        TRY(hlsing_flow_get(self->context, &remaining, NULL, flow, HLSING_MEASURE_REMAINING));
        if (isfinite(remaining) ? remaining < least : each->time > latest->time) {
            latest = each;
            least = remaining;
        }
    }
    return latest == wanted->stops + wanted->stop_count - 1 ? HLSING_OK
                                                            : go_to(self, flow, *latest);
}

static hlsing_status visit_stops(session *self, hlsing_flow *flow, const settings *wanted,
                                 picture *drawing)
{
    /* A time past the blow-up is refused before anything is printed. */
    stop last = {-1, false};
    for (const stop *each = wanted->stops; each < wanted->stops + wanted->stop_count; each++)
        last = !each->is_before && each->time > last.time ? *each : last;
    if (last.time >= 0 && wanted->stop_count > 1)
        TRY(go_to(self, flow, last));
    for (int i = 0; i < wanted->stop_count; i++) {
        TRY(go_to(self, flow, wanted->stops[i]));
        session_hide_progress(self);
        if (i == 0)
            print_header(wanted->has_errors);
        TRY(print_fields(self, flow, wanted));
        if (drawing != NULL)
            TRY(add_fields(drawing, flow, i, wanted->stops[i].is_before));
    }
    return HLSING_OK;
}

static hlsing_status follow(session *self, hlsing_flow *flow, const settings *wanted)
{
    if (wanted->wants_history) {
        TRY(go_to_latest(self, flow, wanted));
        session_hide_progress(self);
        return print_history(self, flow, wanted->plot);
    }
    if (wanted->plot == NULL)
        return visit_stops(self, flow, wanted, NULL);
    picture drawing;
    TRY(picture_begin(&drawing, self, wanted->plot));
    return picture_end(&drawing, visit_stops(self, flow, wanted, &drawing), FIELDS_SCRIPT);
}

static hlsing_status evolve(session *self, const settings *wanted)
{
    if (wanted->stop_count == 0)
        self->exit_status = usage_error(&EVOLVE_COMMAND, "give a time with --at or --before");
    else if (wanted->wants_history && (wanted->points > 0 || wanted->has_errors))
        self->exit_status = usage_error(&EVOLVE_COMMAND, "--history has no --points or --errors");
    if (self->exit_status != EXIT_DONE || !state_check_flags(self, &EVOLVE_COMMAND, &wanted->data))
        return HLSING_OK;
    hlsing_flow *flow = NULL;
    hlsing_status status = state_make_flow(self, &flow, &wanted->data);
    if (status == HLSING_OK)
        status = follow(self, flow, wanted);
    hlsing_flow_destroy(flow);
    return status;
}

static int run(int argc, char **argv)
{
    settings wanted = {.stops = calloc((size_t)argc, sizeof(stop))};
    if (wanted.stops == NULL) {
        fputs("hlsing: out of memory\n", stderr);
        return EXIT_BAD_DATA;
    }
    const option options[] = {
        STATE_OPTIONS(&wanted.data),
        {"--at", "T", "a time; may be repeated", .callback = add_time, .target = &wanted},
        {"--before", "D", "a time this long before the blow-up; may be repeated",
         .callback = add_remaining, .target = &wanted},
        {"--points", "N", "rows at N equally spaced z from 0 (default: one for each particle)",
         .callback = read_points, .target = &wanted.points},
        {"--errors", NULL, "add columns with the errors", .flag = &wanted.has_errors},
        {"--history", NULL, "print the maxima and the core's width up to the latest time instead",
         .flag = &wanted.wants_history},
        PICTURE_OPTION(&wanted.plot),
        {0},
    };
    session self;
    const int exit_status = session_open(&self, &EVOLVE_COMMAND, WITH_DATA, options, argc, argv)
                                ? session_close(&self, evolve(&self, &wanted))
                                : self.exit_status;
    free(wanted.stops);
    return exit_status;
}

const command EVOLVE_COMMAND = {"evolve", "The solution at any time up to its blow-up", run};
