#include <math.h>
#include <stdio.h>

#include <hlsing/hlsing.h>

enum {
    POINTS = 256,
    ORDER = 24
};

static hlsing_status print_forecast(hlsing_context *context, const hlsing_sampled *sampled)
{
    hlsing_estimate *estimate = NULL;
    double time[2] = {0};
    double place[2] = {0};
    hlsing_status status = hlsing_sampled_forecast(context, &estimate, sampled);
    if (status == HLSING_OK)
        status = hlsing_estimate_get(context, time, time + 1, estimate, HLSING_QUANTITY_TIME);
    if (status == HLSING_OK)
        status = hlsing_estimate_get(context, place, place + 1, estimate, HLSING_QUANTITY_LOCATION);
    if (hlsing_estimate_verdict(estimate) == HLSING_VERDICT_BLOWUP)
        printf("%.7f +- %.0e left, at z = %.7f +- %.0e\n", time[0], time[1], place[0], place[1]);
    puts(hlsing_estimate_remark(estimate));
    hlsing_estimate_destroy(estimate);
    return status;
}

int main(void)
{
    /* The solver's state, with u and w interleaved. */
    const double period = 10;
    double state[2 * POINTS];
    for (int j = 0; j < POINTS; j++) {
        const double angle = 2 * acos(-1) * j / POINTS;
        state[2 * j] = exp(cos(angle));
        state[2 * j + 1] = cos(angle) / 2;
    }
    hlsing_context *context = NULL;
    hlsing_sampled *sampled = NULL;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_sampled_create(context, &sampled, POINTS, period, ORDER, 0) ||
                       hlsing_sampled_compute(context, sampled, state, 2, state + 1, 2) ||
                       print_forecast(context, sampled);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else
        printf("%d orders hold 8 digits\n", hlsing_sampled_trusted_order(sampled, 1e-8));
    hlsing_sampled_destroy(sampled);
    hlsing_context_destroy(context);
    return failed;
}
