/* hlsing landscape: the nearest singularity at each phase of complex time, as CSV. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "session.h"

enum {
    MOST_PHASES = 100000,
    NUMBER_COLUMNS = 5
};

typedef struct {
    double *values;
    int count;
} phase_list;

static bool add_phase(void *target, const char *value)
{
    phase_list *phases = target;
    char *end = NULL;
    const double phase = strtod(value, &end);
    phases->values[phases->count++] = phase;
    return end != value && *end == '\0' && isfinite(phase);
}

static hlsing_status print_landscape(session *self, const hlsing_roots *roots,
                                     const phase_list *phases)
{
    const size_t count = (size_t)phases->count;
    double *numbers = calloc(NUMBER_COLUMNS * count, sizeof *numbers);
    int *flags = calloc(2 * count, sizeof *flags);
    if (numbers == NULL || flags == NULL) {
        free(numbers);
        free(flags);
        return session_fail(self, HLSING_ERROR_MEMORY, "out of memory");
    }
    const hlsing_status status = hlsing_roots_landscape(
        self->context, numbers, numbers + count, numbers + 2 * count, numbers + 3 * count,
        numbers + 4 * count, flags, flags + count, roots, phases->count, phases->values);
    session_hide_progress(self);
    if (status == HLSING_OK)
        puts("phase,radius,radius_error,z,a_re,a_im,converged,order");
    for (size_t i = 0; i < count && status == HLSING_OK; i++) {
        const double *row = numbers + i;
        printf("%.16g,%.16g,%.3g,%.12g,%.12g,%.12g,%d,%d\n", phases->values[i], row[0], row[count],
               row[2 * count], row[3 * count], row[4 * count], flags[i], flags[count + i]);
    }
    free(numbers);
    free(flags);
    return status;
}

static int run(int argc, char **argv)
{
    int order = 36;
    int digits = 30;
    phase_list phases = {calloc((size_t)argc + MOST_PHASES, sizeof(double)), 0};
    const option options[] = {
        {"--order", "N", "highest power (default: 36)", .integer = &order},
        {"--phase", "THETA", "a phase", .callback = add_phase, .target = &phases},
        {"--digits", "D", "digits", .integer = &digits},
        {0},
    };
    session self;
    if (!session_open(&self, &LANDSCAPE_COMMAND, WITH_DATA, options, argc, argv))
        return self.exit_status;
    if (phases.count == 0)
        for (; phases.count <= 180; phases.count++)
            phases.values[phases.count] = M_PI * (phases.count / 180.0);
    hlsing_series *series = NULL;
    hlsing_roots *roots = NULL;
    hlsing_status status = hlsing_problem_set_digits(self.context, self.problem, digits);
    if (status == HLSING_OK)
        status =
            hlsing_series_compute(self.context, &series, self.problem, HLSING_LAGRANGIAN, order);
    if (status == HLSING_OK)
        status = hlsing_roots_create(self.context, &roots, series);
    hlsing_series_destroy(series);
    if (status == HLSING_OK)
        status = print_landscape(&self, roots, &phases);
    hlsing_roots_destroy(roots);
    free(phases.values);
    return session_close(&self, status);
}

const command LANDSCAPE_COMMAND = {"landscape", "Map the singularities in complex time, as CSV",
                                   run};
