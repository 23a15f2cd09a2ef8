#include <stdio.h>

#include <hlsing/hlsing.h>

/* Stands for a host that has run out of time. */
static int stop_halfway(const char *stage, double fraction, void *user_data)
{
    (void)stage;
    return fraction > *(const double *)user_data;
}

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_problem *problem = NULL;
    hlsing_series *series = NULL;
    double limit = 0.5;
    hlsing_status status = hlsing_context_create(&context);
    if (status == HLSING_OK)
        status = hlsing_context_set_threads(context, 0);
    if (status == HLSING_OK)
        status = hlsing_context_set_progress(context, stop_halfway, &limit);
    if (status == HLSING_OK)
        status = hlsing_problem_parse(context, &problem, "sin(z)^2", NULL);
    if (status == HLSING_OK)
        status = hlsing_series_compute(context, &series, problem, HLSING_EULERIAN, 100);
    printf("status %d: %s\n", (int)status, hlsing_context_message(context));
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
    hlsing_context_destroy(context);
    return status != HLSING_ERROR_CANCELLED;
}
