/* The time integral of the largest vorticity. */
#include <hlsing/bkm.h>

#include <float.h>
#include <math.h>

#include "analysis/bkm/record.h"

/* Between two samples, with 1/value taken as linear. The trapezoidal rule, which must serve next
 * to a zero, overshoots many times on the last steps before a blow-up. */
static double integrate_between(const double *times, const double *values, int from, int to)
{
    const double low = fmin(fabs(values[from]), fabs(values[to]));
    const double high = fmax(fabs(values[from]), fabs(values[to]));
    const double step = times[to] - times[from];
    if (low == 0 || low == high)
        return step * (low / 2 + high / 2);
    const double share = (high - low) / high;
    return step * (low * ((share < 0.5 ? -log1p(-share) : log(high) - log(low)) / share));
}

/* What leaving out one sample changes: six times the error of a step, if the steps are even. */
static double defect(const double *times, const double *values, int middle)
{
    return fabs(integrate_between(times, values, middle - 1, middle + 1) -
                integrate_between(times, values, middle - 1, middle) -
                integrate_between(times, values, middle, middle + 1));
}

hlsing_status hlsing_bkm_integrate(hlsing_context *context, double integrals[], double errors[],
                                   int count, const double times[], const double values[])
{
    HL_REQUIRE_POINTER(context, integrals);
    HL_TRY(hl_check_samples(context, count, times, values));
    for (int i = 1; i < count; i++)
        HL_REQUIRE(context, times[i] >= times[i - 1], "the times decrease at index %d", i);
    double sum = 0;
    double error = 0;
    for (int i = 0; i < count; i++) {
        if (i > 0) {
            sum += integrate_between(times, values, i - 1, i);
            const double before = i > 1 ? defect(times, values, i - 1) : 0;
            const double after = i + 1 < count ? defect(times, values, i) : 0;
            error += count > 2 ? fmax(before, after) + DBL_EPSILON * sum : HUGE_VAL;
        }
        if (!isfinite(sum))
            return HL_FAIL(context, HLSING_ERROR_LIMIT, "the integral is too large for a double");
        integrals[i] = sum;
        if (errors != NULL)
            errors[i] = error;
    }
    return HLSING_OK;
}
