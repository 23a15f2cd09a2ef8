#include "flow/stepping/march.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

static const double DEEPEST = 1e-30;    /* in (T - t) / T */
static const double LONGEST_STRIDE = 1; /* a step, over the flow's fastest time scale */
static const double MOST_WORK = 6e8;    /* the sum over the steps of the squared particle count */

static double fastest_rate(const hl_flow *flow)
{
    const double *gradients = flow->rates + flow->count;
    return fmax(fabs(flow->rates[hl_find_peak(flow->rates, flow->count)]),
                sqrt(fabs(gradients[hl_find_peak(gradients, flow->count)])));
}

static hlsing_status run(hlsing_context *context, hl_collapse *collapse, hl_flow *flow, double axis,
                         hl_fineness fineness)
{
    hl_core seen[HL_KEPT_CORES] = {{0}};
    double time = 0;
    double stride = 0.1;
    double next_reading = 1;
    for (double work = 0; work < MOST_WORK && hl_flow_refine(flow, fineness.resolution);) {
        hl_flow_prepare(flow);
        const double rate = fastest_rate(flow);
        HL_TRY(hl_progress(context, "time steps",
                           fmin(fmax(log(next_reading) / -log(DEEPEST), work / MOST_WORK), 1)));
        if (!isnormal(rate))
            break;
        if (rate * time >= next_reading) {
            next_reading = 10 * rate * time;
            for (int i = HL_KEPT_CORES - 1; i > 0; i--)
                seen[i] = seen[i - 1];
            seen[0] = hl_core_read(flow, time, axis);
            *collapse = hl_core_conclude(seen);
            if ((collapse->is_found && collapse->is_settled) || next_reading > 10 / DEEPEST)
                break;
        }
        const double error = hl_flow_step(flow, stride / rate);
        time += stride / rate;
        const double growth = pow(fineness.tolerance / (error + DBL_MIN), 0.5 / HL_EXTRAPOLATIONS);
        stride = fmin(stride * fmin(growth, 1.5), LONGEST_STRIDE);
        work += pow(flow->count + 200, 2);
    }
    if (!collapse->is_found)
        collapse->time = (hl_measurement){time, HUGE_VAL};
    return HLSING_OK;
}

hlsing_status hl_march(hlsing_context *context, hl_collapse *collapse, const hl_start *start,
                       hl_fineness fineness)
{
    *collapse = (hl_collapse){.time = {0, HUGE_VAL}};
    hl_flow *flow = hl_allocate(context, 1, sizeof *flow);
    if (flow == NULL)
        return HLSING_ERROR_MEMORY;
    hlsing_status status = HLSING_OK;
    if (hl_flow_start(flow, start, fineness.resolution))
        status = run(context, collapse, flow, start->axis * start->cells, fineness);
    free(flow);
    collapse->time = (hl_measurement){scalbln(collapse->time.value, -start->pace),
                                      scalbln(collapse->time.error, -start->pace)};
    return status;
}
