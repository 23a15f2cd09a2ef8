#include <stdio.h>

#include <hlsing/hlsing.h>

/* The vorticity across the core, however narrow that is. */
static hlsing_status print_core(hlsing_context *context, const hlsing_flow *flow)
{
    double width = 0;
    hlsing_status status = hlsing_flow_get(context, &width, NULL, flow, HLSING_MEASURE_WIDTH);
    const double offsets[] = {-width, 0, width};
    double w[3];
    double errors[3];
    if (status == HLSING_OK)
        status = hlsing_flow_evaluate(context, w, errors, flow, HLSING_FIELD_W, HLSING_ORIGIN_CORE,
                                      3, offsets);
    for (int i = 0; i < 3 && status == HLSING_OK; i++)
        printf("offset %10.3e: w = %.8e +/- %.0e\n", offsets[i], w[i], errors[i]);
    return status;
}

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_problem *problem = NULL;
    hlsing_flow *flow = NULL;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_problem_parse(context, &problem, "exp(cos z)", "cos z") ||
                       hlsing_flow_create(context, &flow, problem) ||
                       hlsing_flow_approach(context, flow, 1e-20) || print_core(context, flow);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    hlsing_flow_destroy(flow);
    hlsing_problem_destroy(problem);
    hlsing_context_destroy(context);
    return failed;
}
