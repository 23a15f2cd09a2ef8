#include <math.h>
#include <stdio.h>

#include <hlsing/hlsing.h>

enum {
    POINTS = 100
};

int main(void)
{
    /* A solver's state between the mirror axes at 0 and 1, crowded toward the first. */
    double z[POINTS], u[POINTS], w[POINTS];
    for (int j = 0; j < POINTS; j++) {
        z[j] = sinh(3.0 * j / (POINTS - 1)) / sinh(3);
        u[j] = -cos(acos(-1) * z[j]);
        w[j] = sin(acos(-1) * z[j]);
    }
    hlsing_context *context = NULL;
    hlsing_flow *flow = NULL;
    hlsing_estimate *blowup = NULL;
    double left = 0, error = 0;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_flow_create_mirrored(context, &flow, POINTS, z, 1, u, 1, w, 1, 0) ||
                       hlsing_flow_forecast(context, &blowup, flow) ||
                       hlsing_estimate_get(context, &left, &error, blowup, HLSING_QUANTITY_TIME);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else
        printf("%.10f +/- %.0e left. %s\n", left, error, hlsing_estimate_remark(blowup));
    hlsing_estimate_destroy(blowup);
    hlsing_flow_destroy(flow);
    hlsing_context_destroy(context);
    return failed;
}
