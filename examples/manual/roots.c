#include <math.h>
#include <stdio.h>

#include <hlsing/hlsing.h>

enum {
    COUNT = 4
};

static hlsing_status print_landscape(hlsing_context *context, const hlsing_roots *roots)
{
    const double pi = acos(-1);
    const double phases[COUNT] = {0.01, pi / 12, pi / 4, pi / 2};
    double radius[COUNT];
    double error[COUNT];
    double z[COUNT];
    int converged[COUNT];
    const hlsing_status status = hlsing_roots_find_landscape(context, radius, error, z, NULL, NULL,
                                                             converged, NULL, roots, COUNT, phases);
    for (int i = 0; i < COUNT && status == HLSING_OK; i++)
        printf("phase %.3f: |tau| = %.7f +- %.1e at z = %.6f%s\n", phases[i], radius[i], error[i],
               z[i], converged[i] ? "" : " (not converged)");
    return status;
}

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_problem *problem = NULL;
    hlsing_series *series = NULL;
    hlsing_roots *roots = NULL;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_problem_parse(context, &problem, "sin(z)^2", "0") ||
                       hlsing_series_compute(context, &series, problem, HLSING_LAGRANGIAN, 36) ||
                       hlsing_roots_create(context, &roots, series) ||
                       print_landscape(context, roots);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    hlsing_roots_destroy(roots);
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
    hlsing_context_destroy(context);
    return failed;
}
