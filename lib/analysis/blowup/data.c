#include "analysis/blowup/data.h"

enum {
    DATA_BITS = 64
};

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

static void get_modes(hl_start *start, const hlsing_problem *problem, bool is_slope)
{
    const hlsing_fourier *field = is_slope ? &problem->u0 : &problem->w0;
    double complex *modes = is_slope ? start->slope : start->vorticity;
    arb_t amplitude;
    arb_init(amplitude);
    for (int i = 0; i < field->count; i++) {
        const hl_harmonic *wave = field->harmonics + i;
        get_amplitude(amplitude, problem, wave, is_slope);
        arb_mul_2exp_si(amplitude, amplitude, -start->pace * (1 + is_slope));
        const double size = arf_get_d(arb_midref(amplitude), ARF_RND_NEAR);
        const double complex mode = wave->basis == HLSING_COS ? size : CMPLX(0, -size);
        modes[wave->mode / start->cells] += is_slope ? CMPLX(0, 1) * mode : mode;
    }
    arb_clear(amplitude);
}

void hl_start_from_problem(hl_start *start, const hlsing_problem *problem, double axis)
{
    *start = (hl_start){.period = hl_period_get_double(&problem->period),
                        .cells = hl_problem_cells(problem),
                        .axis = axis,
                        .pace = find_pace(problem),
                        .degree = hl_problem_degree(problem)};
    if (start->degree > HL_MOST_START_MODE)
        return;
    get_modes(start, problem, true);
    get_modes(start, problem, false);
}
