#include <hlsing/hlsing.h>
#include <stdio.h>

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_problem *problem = NULL;
    hlsing_estimate *blowup = NULL;
    double time = 0, error = 0;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_problem_parse(context, &problem, "sin(z)^2", "0") ||
                       hlsing_blowup_find(context, &blowup, problem, 0) ||
                       hlsing_estimate_get(context, &time, &error, blowup, HLSING_QUANTITY_TIME);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else
        printf("blow-up at t = %.10f +/- %.1e\n", time, error);
    hlsing_estimate_destroy(blowup);
    hlsing_problem_destroy(problem);
    hlsing_context_destroy(context);
    return failed;
}
