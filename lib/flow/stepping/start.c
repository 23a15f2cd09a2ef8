#include "flow/stepping/start.h"

#include <math.h>

#include "base/context.h"

static double size_of_mode(const hl_start *start, int k)
{
    return cabs(start->slope[k]) + cabs(start->vorticity[k]);
}

/* The highest mode, with small ones counting for less. Modes that fall as exp(-d k) give pi / d. */
static double measure_detail(const hl_start *start)
{
    double largest = 0;
    for (int k = 1; k <= start->degree; k++)
        largest = fmax(largest, size_of_mode(start, k));
    double detail = 1;
    for (int k = 1; k <= start->degree; k++)
        detail = fmax(detail, k / fmax(log(largest / size_of_mode(start, k)) / HL_PI, 1));
    return detail;
}

bool hl_flow_start(hl_flow *flow, const hl_start *start, double resolution)
{
    if (start->degree > HL_MOST_START_MODE)
        return false;
    const int count =
        2 * (int)ceil(fmax(resolution * (3 + measure_detail(start)), 1.5 * start->degree));
    if (count > HL_MOST_POINTS)
        return false;
    flow->count = count;
    for (int j = 0; j < count; j++) {
        const double density = cabs(1 + start->crowding * cexp(CMPLX(0, 2 * HL_PI * j / count)));
        flow->log_width[j] =
            log(2 * HL_PI / count * (1 - pow(cabs(start->crowding), 2)) / (density * density));
        for (int k = 0; k <= start->degree; k++) {
            const double complex wave = cexp(CMPLX(0, 2 * HL_PI * (k * j % count) / count));
            flow->slope[j] += creal(start->slope[k] * wave);
            flow->state[count + j] += creal(start->vorticity[k] * wave);
        }
    }
    return true;
}
