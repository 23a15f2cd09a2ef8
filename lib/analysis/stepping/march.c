#include "analysis/stepping/march.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    DATA_BITS = 64
};

static const double DEEPEST = 1e-30;    /* in (T - t) / T */
static const double LONGEST_STRIDE = 1; /* a step, over the flow's fastest time scale */
static const double MOST_WORK = 6e8;    /* the sum over the steps of the squared particle count */

/* The amplitude of a harmonic of w0, or of du0/dz. */
static void get_amplitude(arb_t amplitude, const hlsing_problem *problem,
                          const hl_harmonic *harmonic, bool is_slope)
{
    hl_number factor;
    hl_number_init(&factor);
    if (is_slope) {
        hl_period_wavenumber(&factor, &problem->period, DATA_BITS);
        hl_number_scale(&factor, &factor, harmonic->mode, 1, DATA_BITS);
    } else {
        fmpq_set_si(factor.rational, harmonic->mode > 0, 1); /* the mean moves nothing */
    }
    hl_number_multiply(&factor, &factor, &harmonic->value, DATA_BITS);
    hl_number_get_arb(amplitude, &factor, DATA_BITS);
    hl_number_clear(&factor);
}

/* The flow is solved in a unit of time 2^-pace, in which the data are of size 1. */
static slong find_pace(const hlsing_problem *problem)
{
    slong pace = -ARF_PREC_EXACT;
    arb_t amplitude;
    arb_init(amplitude);
    for (int is_slope = 0; is_slope < 2; is_slope++) {
        const hlsing_fourier *field = is_slope ? &problem->u0 : &problem->w0;
        for (int i = 0; i < field->count; i++) {
            get_amplitude(amplitude, problem, field->harmonics + i, is_slope);
            if (!arb_is_zero(amplitude))
                pace = FLINT_MAX(pace,
                                 arf_abs_bound_lt_2exp_si(arb_midref(amplitude)) / (1 + is_slope));
        }
    }
    arb_clear(amplitude);
    return pace;
}

static void sample(double values[], int count, const hlsing_problem *problem, bool is_slope,
                   slong pace)
{
    const hlsing_fourier *field = is_slope ? &problem->u0 : &problem->w0;
    const int cells = hl_problem_cells(problem);
    arb_t amplitude;
    arb_init(amplitude);
    for (const hl_harmonic *wave = field->harmonics; wave < field->harmonics + field->count;
         wave++) {
        get_amplitude(amplitude, problem, wave, is_slope);
        arb_mul_2exp_si(amplitude, amplitude, -pace * (1 + is_slope));
        const double size = arf_get_d(arb_midref(amplitude), ARF_RND_NEAR);
        const int quarter_turns = is_slope + (wave->basis == HLSING_COS);
        for (int j = 0; j < count; j++) {
            const double turns = (double)((int64_t)wave->mode / cells * j % count) / count;
            values[j] += size * sin(2 * HL_PI * (turns + quarter_turns / 4.0));
        }
    }
    arb_clear(amplitude);
}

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

hlsing_status hl_march(hlsing_context *context, hl_collapse *collapse,
                       const hlsing_problem *problem, double axis, hl_fineness fineness)
{
    *collapse = (hl_collapse){.time = {0, HUGE_VAL}};
    const double count = 2 * ceil(fineness.resolution * (3 + hl_problem_degree(problem)));
    if (count > HL_MOST_POINTS)
        return HLSING_OK;
    hl_flow *flow = hl_allocate(context, 1, sizeof *flow);
    if (flow == NULL)
        return HLSING_ERROR_MEMORY;
    const slong pace = find_pace(problem);
    flow->count = (int)count;
    for (int j = 0; j < flow->count; j++)
        flow->log_width[j] = log(2 * HL_PI / count);
    sample(flow->slope, flow->count, problem, true, pace);
    sample(flow->state + flow->count, flow->count, problem, false, pace);
    const hlsing_status status =
        run(context, collapse, flow, axis * hl_problem_cells(problem), fineness);
    free(flow);
    collapse->time = (hl_measurement){scalbln(collapse->time.value, -pace),
                                      scalbln(collapse->time.error, -pace)};
    return status;
}
