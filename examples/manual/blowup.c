#include <stdio.h>

#include <hlsing/hlsing.h>

static hlsing_status print(hlsing_context *context, const hlsing_estimate *blowup, const char *name,
                           hlsing_quantity quantity)
{
    double value = 0;
    double error = 0;
    const hlsing_status status = hlsing_estimate_get(context, &value, &error, blowup, quantity);
    if (status == HLSING_OK)
        printf("%s = %.9f +/- %.1g\n", name, value, error);
    return status;
}

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_problem *problem = NULL;
    hlsing_estimate *blowup = NULL;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_problem_parse(context, &problem, "cos z + 0.3 sin 2z", "0") ||
                       hlsing_blowup_find(context, &blowup, problem, 0) ||
                       print(context, blowup, "T", HLSING_QUANTITY_TIME) ||
                       print(context, blowup, "z", HLSING_QUANTITY_LOCATION) ||
                       print(context, blowup, "c", HLSING_QUANTITY_SCALING_EXPONENT);
    /* The errors are infinite if the verdict is inconclusive, and the remark then says why. */
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else
        printf("%s\n", hlsing_estimate_remark(blowup));
    hlsing_estimate_destroy(blowup);
    hlsing_problem_destroy(problem);
    hlsing_context_destroy(context);
    return failed;
}
