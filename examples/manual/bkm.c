#include <stdio.h>

#include <hlsing/hlsing.h>

enum {
    SAMPLES = 200
};

int main(void)
{
    /* In place of a solver's log: a blow-up at t = 2, over a steady background. */
    double times[SAMPLES];
    double largest[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
        times[i] = 1.99 * i / (SAMPLES - 1);
        largest[i] = 3 / (2 - times[i]) + 0.5;
    }

    hlsing_context *context = NULL;
    hlsing_estimate *fit = NULL;
    double integrals[SAMPLES];
    double time = 0;
    double error = 0;
    const int failed =
        hlsing_context_create(&context) ||
        hlsing_bkm_integrate(context, integrals, NULL, SAMPLES, times, largest) ||
        hlsing_bkm_fit(context, &fit, HLSING_RESIDUAL_AUTO, SAMPLES, times, largest) ||
        hlsing_estimate_get(context, &time, &error, fit, HLSING_QUANTITY_TIME);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else if (hlsing_estimate_verdict(fit) == HLSING_VERDICT_BLOWUP)
        printf("T = %.6f +/- %.1g, integral so far %.4f\n", time, error, integrals[SAMPLES - 1]);
    else
        printf("%s\n", hlsing_estimate_remark(fit));
    hlsing_estimate_destroy(fit);
    hlsing_context_destroy(context);
    return failed;
}
