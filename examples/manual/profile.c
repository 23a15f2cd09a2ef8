#include <stdio.h>

#include <hlsing/hlsing.h>

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_profile *profile = NULL;
    const double x[] = {1, 1e9};
    double w[2], c, c_error, rate;
    const int failed = hlsing_context_create(&context) ||
                       hlsing_profile_create(context, &profile, HLSING_KIND_SYMMETRIC, 0, 8) ||
                       hlsing_profile_get_exponent(context, &c, &c_error, profile) ||
                       hlsing_profile_evaluate(context, w, NULL, profile, HLSING_FIELD_W, 2, x) ||
                       hlsing_profile_get_growth_rate(context, &rate, NULL, NULL, profile, 0);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else
        printf("c = %.12f +/- %.1g, W = %g and %g, rate %g\n", c, c_error, w[0], w[1], rate);
    hlsing_profile_destroy(profile);
    hlsing_context_destroy(context);
    return failed;
}
