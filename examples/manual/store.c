#include <stdio.h>

#include <hlsing/hlsing.h>

/* The first run computes and saves; later ones find the series in the file. */
int main(void)
{
    hlsing_context *context = NULL;
    hlsing_problem *problem = NULL;
    hlsing_series *series = NULL;
    const int failed =
        hlsing_context_create(&context) ||
        hlsing_problem_parse(context, &problem, "sin(z)^2", NULL) ||
        hlsing_series_resume(context, &series, problem, HLSING_EULERIAN, 50, "example.hls");
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else
        printf("order %d is in example.hls\n", hlsing_series_order(series));
    hlsing_series_destroy(series);
    hlsing_problem_destroy(problem);
    hlsing_context_destroy(context);
    return failed;
}
