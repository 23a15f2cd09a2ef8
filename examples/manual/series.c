#include <stdio.h>

#include <hlsing/hlsing.h>

/* The vorticity at z = 1 and t = 0.5, through the particle that is there by then. */
static hlsing_status print_vorticity(hlsing_context *context, const hlsing_series *series)
{
    const double z = 1;
    const double t = 0.5;
    double label = 0;
    double w = 0;
    hlsing_status status = hlsing_series_find_labels(context, &label, series, 1, &z, t);
    if (status == HLSING_OK)
        status = hlsing_series_evaluate(context, &w, NULL, NULL, series, HLSING_FIELD_W, 0, 1,
                                        &label, NULL, t, 0);
    if (status == HLSING_OK)
        printf("order %d: a = %.12f, w = %.12f\n", hlsing_series_order(series), label, w);
    return status;
}

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_problem *problem = NULL;
    hlsing_series *series = NULL;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_problem_parse(context, &problem, "cos z + sin 2z/3", "sin z/4") ||
                       hlsing_problem_set_digits(context, problem, 20) ||
                       hlsing_series_compute(context, &series, problem, HLSING_LAGRANGIAN, 20) ||
                       print_vorticity(context, series) ||
                       hlsing_series_extend(context, series, 40) ||
                       print_vorticity(context, series);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
    hlsing_context_destroy(context);
    return failed;
}
