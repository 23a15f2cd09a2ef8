#include <stdio.h>

#include <hlsing/hlsing.h>

/* The Jacobian at the blow-up label, and the peak of the vorticity next to it. */
static hlsing_status print_approach(hlsing_context *context, const hlsing_completion *model)
{
    const double tau[] = {4.42, 4.45, 4.47};
    double jacobian[3];
    double error[3];
    double peak[3];
    double label[3];
    hlsing_status status =
        hlsing_completion_evaluate(context, NULL, jacobian, NULL, error, model, 0, 3, tau);
    if (status == HLSING_OK)
        status = hlsing_completion_find_suprema(context, peak, label, model, 0, 0.08,
                                                HLSING_CONTINUUM, 3, tau);
    for (int i = 0; i < 3 && status == HLSING_OK; i++)
        printf("tau = %.2f: J = %.3e +/- %.0e, max W = %.1f at a = %.4f\n", tau[i], jacobian[i],
               error[i], peak[i], label[i]);
    return status;
}

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_problem *problem = NULL;
    hlsing_series *series = NULL;
    hlsing_completion *model = NULL;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_problem_parse(context, &problem, "sin(z)^2", NULL) ||
                       hlsing_series_compute(context, &series, problem, HLSING_LAGRANGIAN, 60) ||
                       hlsing_completion_create(context, &model, NULL, series, 60) ||
                       print_approach(context, model);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    hlsing_completion_destroy(model);
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
    hlsing_context_destroy(context);
    return failed;
}
