#include "values.h"

#include <math.h>
#include <stdarg.h>

enum {
    CONVERGED_ORDER = 120,
    FRAME_POINTS = 201
};

__attribute__((format(printf, 4, 5))) static void add(comparison *self, const char *published,
                                                      measurement ours, const char *format, ...)
{
    if (self->count == MOST_VALUES)
        return;
    compared_value *row = self->rows + self->count++;
    *row = (compared_value){self->section, .published = published, .ours = ours};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(row->quantity, sizeof row->quantity, format, arguments);
    va_end(arguments);
}

static measurement bare(double value)
{
    return (measurement){value, (double)NAN};
}

static measurement square_root(measurement tau)
{
    return (measurement){sqrt(tau.value), tau.error / (2 * sqrt(tau.value))};
}

static hlsing_status compare_lagrangian_ratios(comparison *self, const study *source)
{
    static const struct {
        double label;
        const char *place;
        const char *time;
        const char *exponent;
    } rows[] = {
        {0, "a -> 0", "4.48339", "-1.51487"},
        {M_PI / 2, "a -> pi/2", "-4.48339", "-1.51487"},
        {0.01, "a = 0.01", "4.484", "-1.515"},
        {0.1, "a = 0.1", "", ""},
        {0.6, "a = 0.6", "inconclusive", "inconclusive"},
    };
    self->section = "Domb-Sykes on the Lagrangian vorticity";
    for (int i = 0; i < COUNT(rows); i++) {
        singularity found;
        TRY(study_estimate(source, &found, source->domb_sykes, source->lagrangian[ORDER],
                           rows[i].label));
        found.radius.value *= cos(found.angle.value);
        add(self, rows[i].time, found.radius, "tau at %s", rows[i].place);
        add(self, rows[i].exponent, found.exponent, "nu at %s", rows[i].place);
    }
    return HLSING_OK;
}

static hlsing_status compare_eulerian_ratios(comparison *self, const study *source)
{
    singularity found;
    self->section = "Ratios of the Eulerian vorticity";
    TRY(study_estimate(source, &found, source->domb_sykes, source->eulerian, 0));
    add(self, "4.4842", found.radius, "Domb-Sykes R at z -> 0");
    add(self, "2.118", square_root(found.radius), "Domb-Sykes t at z -> 0");
    add(self, "", found.exponent, "Domb-Sykes nu at z -> 0");
    TRY(study_estimate(source, &found, source->mercer_roberts, source->eulerian, 0));
    add(self, "4.4865", found.radius, "Mercer-Roberts R at z -> 0");
    add(self, "-3.060", found.exponent, "Mercer-Roberts nu at z -> 0");
    TRY(study_estimate(source, &found, source->even_mercer_roberts, source->eulerian, M_PI / 4));
    add(self, "1.5875", found.radius, "Mercer-Roberts R at z = pi/4");
    add(self, "pi/2", found.angle, "Mercer-Roberts theta at z = pi/4");
    return HLSING_OK;
}

static hlsing_status estimate_scaled(singularity *found, const study *source,
                                     hlsing_problem **problem, hlsing_series **series)
{
    hlsing_context *context = source->context;
    TRY(hlsing_problem_parse(context, problem, "1e4 sin(z)^2", NULL));
    TRY(hlsing_problem_parse_period(context, *problem, "1/6"));
    TRY(hlsing_problem_set_digits(context, *problem, 40));
    TRY(hlsing_series_compute(context, series, *problem, HLSING_EULERIAN, ORDER));
    return study_estimate(source, found, source->domb_sykes, *series, 0);
}

static hlsing_status compare_scaled_data(comparison *self, const study *source)
{
    hlsing_problem *problem = NULL;
    hlsing_series *series = NULL;
    singularity found;
    const hlsing_status status = estimate_scaled(&found, source, &problem, &series);
    if (status == HLSING_OK)
        add(self, "0.003449", square_root(found.radius), "Domb-Sykes t for A = 1e4 and L = 1/6");
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
    return status;
}

static hlsing_status compare_frames(comparison *self, const study *source)
{
    const hlsing_series *lagrangian = source->lagrangian[ORDER];
    double points[FRAME_POINTS];
    double labels[FRAME_POINTS];
    double fixed[FRAME_POINTS];
    double moving[FRAME_POINTS];
    fill_evenly(points, FRAME_POINTS, 0, M_PI / 2);
    TRY(hlsing_series_find_labels(source->context, labels, lagrangian, FRAME_POINTS, points, 1));
    TRY(study_evaluate(source, fixed, source->eulerian, HLSING_FIELD_W, FRAME_POINTS, points, 1));
    TRY(study_evaluate(source, moving, lagrangian, HLSING_FIELD_W, FRAME_POINTS, labels, 1));
    double largest = 0;
    for (int i = 0; i < FRAME_POINTS; i++)
        largest = fmax(largest, fabs(fixed[i] - moving[i]));
    self->section = "The two frames";
    add(self, "2e-9", bare(largest), "largest difference in w at tau = 1");
    return HLSING_OK;
}

static hlsing_status compare_completion(comparison *self, const study *source)
{
    const double times[] = {2, 4, 4.4, source->blowup.radius.value};
    const int last = COUNT(times) - 1;
    double values[COUNT(times)];
    double errors[COUNT(times)];
    self->section = "Asymptotic completion";
    TRY(hlsing_completion_evaluate(source->context, values, NULL, errors, NULL,
                                   source->completion_15, 0.01, last, times));
    for (int i = 0; i < last; i++)
        add(self, "", (measurement){values[i], errors[i]}, "W of order 15 at a = 0.01 and tau = %g",
            times[i]);
    TRY(hlsing_completion_evaluate(source->context, NULL, values, NULL, errors,
                                   source->completion_35, 0, COUNT(times), times));
    for (int i = 0; i <= last; i++)
        add(self, i == last ? "0" : "", (measurement){values[i], errors[i]},
            "J of order 35 at a -> 0 and tau = %g", times[i]);
    return HLSING_OK;
}

static hlsing_status compare_bkm(comparison *self, const study *source)
{
    static const struct {
        int intervals;
        const char *grid;
        const char *time;
        const char *exponent;
    } rows[] = {
        {32, "32 intervals", "4.83440", "-1.00879"},
        {64, "64 intervals", "4.48339", "-1.01128"},
        {128, "128 intervals", "4.48339", "-1.01112"},
        {256, "256 intervals", "4.48339", "-1.01136"},
        {512, "512 intervals", "4.48339", "-1.01127"},
        {1024, "1024 intervals", "4.48339", "-1.01129"},
        {HLSING_CONTINUUM, "the continuum", "4.48339", "-1.01129"},
    };
    bkm_experiment result;
    self->section = "BKM fit to the completed vorticity";
    for (int i = 0; i < COUNT(rows); i++) {
        TRY(study_run_bkm(source, &result, rows[i].intervals));
        add(self, rows[i].time, result.time, "T on %s", rows[i].grid);
        add(self, rows[i].exponent, result.exponent, "alpha on %s", rows[i].grid);
    }
    const double peak = result.labels[BKM_TIMES - 1];
    singularity found;
    TRY(study_estimate(source, &found, source->domb_sykes, source->lagrangian[ORDER], peak));
    add(self, "0.002754", bare(peak), "a of the maximum at tau = %g", result.times[BKM_TIMES - 1]);
    add(self, "4.48343", found.radius, "Domb-Sykes tau at that a");
    return HLSING_OK;
}

static hlsing_status compare_zeros(comparison *self, const study *source)
{
    static const struct {
        double phase;
        const char *name;
        const char *radius;
        const char *position;
    } rows[] = {
        {M_PI / 2, "pi/2", "1.587", "0.785"},
        {M_PI / 12, "pi/12", "", ""},
        {0.01, "0.01", "", ""},
    };
    self->section = "Zeros of the Jacobian";
    for (int i = 0; i < COUNT(rows); i++) {
        jacobian_zero found;
        TRY(study_find_zero(source, &found, rows[i].phase));
        measurement position = bare(found.position);
        if (isinf(found.radius.error))
            position.error = HUGE_VAL;
        add(self, rows[i].radius, found.radius, "R at Theta = %s", rows[i].name);
        add(self, rows[i].position, position, "z at Theta = %s", rows[i].name);
    }
    return HLSING_OK;
}

static hlsing_status compare_converged_blowup(comparison *self, const study *source)
{
    hlsing_context *context = source->context;
    hlsing_estimate *estimate = NULL;
    measurement time;
    measurement exponent;
    TRY(hlsing_blowup_find(context, &estimate, source->problem, CONVERGED_ORDER));
    hlsing_status status = read_measurement(context, &time, estimate, HLSING_QUANTITY_TIME);
    if (status == HLSING_OK)
        status =
            read_measurement(context, &exponent, estimate, HLSING_QUANTITY_LAGRANGIAN_EXPONENT);
    hlsing_estimate_destroy(estimate);
    TRY(status);
    self->section = "The blow-up by approximants";
    add(self, "4.48339", (measurement){time.value * time.value, 2 * time.value * time.error},
        "tau at order %d", CONVERGED_ORDER);
    add(self, "2.118", time, "t at order %d", CONVERGED_ORDER);
    add(self, "-1.51487", exponent, "nu at order %d", CONVERGED_ORDER);
    return HLSING_OK;
}

hlsing_status comparison_compute(comparison *self, const study *source)
{
    self->count = 0;
    TRY(compare_lagrangian_ratios(self, source));
    TRY(compare_eulerian_ratios(self, source));
    TRY(compare_scaled_data(self, source));
    TRY(compare_frames(self, source));
    TRY(compare_completion(self, source));
    TRY(compare_bkm(self, source));
    TRY(compare_zeros(self, source));
    return compare_converged_blowup(self, source);
}

void comparison_print(const comparison *self, FILE *stream)
{
    fprintf(stream,
            "Rampf and Kolluru, \"Complex-time singular structure of the 1D Hou-Luo model\"\n"
            "u0 = sin(z)^2, w0 = 0, tau = t^2, order %d. Errors are estimates.\n\n"
            "%-44s%-14s%-17s%s\n",
            ORDER, "", "paper", "hlsing", "error");
    for (int i = 0; i < self->count; i++) {
        const compared_value *row = self->rows + i;
        if (i == 0 || row->section != row[-1].section)
            fprintf(stream, "%s%s\n", i > 0 ? "\n" : "", row->section);
        fprintf(stream, "  %-42s%-14s", row->quantity, *row->published ? row->published : "-");
        if (isnan(row->ours.error))
            fprintf(stream, "%.7g\n", row->ours.value);
        else if (isinf(row->ours.error))
            fprintf(stream, "%-17.10ginconclusive\n", row->ours.value);
        else
            fprintf(stream, "%-17.10g%.2g\n", row->ours.value, row->ours.error);
    }
}

void comparison_print_csv(const comparison *self, FILE *stream)
{
    fputs("section,quantity,paper,value,error\n", stream);
    for (int i = 0; i < self->count; i++) {
        const compared_value *row = self->rows + i;
        fprintf(stream, "%s,%s,%s,%.15g,", row->section, row->quantity, row->published,
                row->ours.value);
        if (!isnan(row->ours.error))
            fprintf(stream, "%.3g", row->ours.error);
        fputc('\n', stream);
    }
}
