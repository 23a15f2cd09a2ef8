#include "flow/particles/loops.h"

#include "base/cpu.h"

enum {
    BEHIND = HL_STENCIL_WIDTH / 2 - 1, /* values of a stencil before its cell */
    LAMBERT_TERMS = 5
};

/* The barycentric weights of equally spaced nodes: binomial coefficients of alternating sign. */
static const double NODE_WEIGHTS[HL_STENCIL_WIDTH] = {
    1,         -31,        465,       -4495,      31465,     -169911,    736281,    -2629575,
    7888725,   -20160075,  44352165,  -84672315,  141120525, -206253075, 265182525, -300540195,
    300540195, -265182525, 206253075, -141120525, 84672315,  -44352165,  20160075,  -7888725,
    2629575,   -736281,    169911,    -31465,     4495,      -465,       31,        -1};

/* The integrals of the stencil's Lagrange polynomials over its cell, from there outward. */
static const double CELL_WEIGHTS[HL_STENCIL_WIDTH / 2] = {
    0.5831980433807754,     -0.12031070096715779,    0.05535240071522998,
    -0.026949364341803627,  0.012556904010732131,    -0.005377328833783392,
    0.0020672764929156144,  -0.0007008794706667102,  0.00020610235622410327,
    -5.162727678112237e-05, 1.0778290182127938e-05,  -1.8222853607002546e-06,
    2.3948712736343996e-07, -2.2938383698163707e-08, 1.4237122625807845e-09,
    -4.296200771869423e-11};

/* Nine levels of Lambert's continued fraction: tan x = x P(x^2) / Q(x^2), and so tanh x =
 * x P(-x^2) / Q(-x^2), to rounding for |x| up to pi/4. */
static const double LAMBERT_P[LAMBERT_TERMS] = {34459425, -4729725, 135135, -990, 1};
static const double LAMBERT_Q[LAMBERT_TERMS] = {34459425, -16216200, 945945, -13860, 45};

#define LOOP(name) name##_portable
#define LOOP_TARGET
#define LOOP_WIDTH 2
#include "flow/particles/loops_template.h"

#if HL_HAVE_X86_VECTORS
#define LOOP(name) name##_avx2
#define LOOP_TARGET __attribute__((target("avx2")))
#define LOOP_WIDTH 4
#include "flow/particles/loops_template.h"

#define LOOP(name) name##_avx512
#define LOOP_TARGET __attribute__((target("avx512f")))
#define LOOP_WIDTH 8
#include "flow/particles/loops_template.h"
#endif

const hl_loops *hl_loops_of(const hlsing_context *context)
{
    static const hl_loops *const sets[] = {
        [HLSING_INSTRUCTIONS_PORTABLE] = &loops_portable,
#if HL_HAVE_X86_VECTORS
        [HLSING_INSTRUCTIONS_AVX2] = &loops_avx2,
        [HLSING_INSTRUCTIONS_AVX512] = &loops_avx512,
#endif
    };
    return sets[context->instructions];
}

void hl_integrate_cells(const hl_loops *loops, double integrals[], const double values[], int count)
{
    loops->convolve(integrals - 1, values - 1, count + 1, CELL_WEIGHTS, HL_STENCIL_WIDTH / 2, 1);
}

double hl_interpolate(const hl_loops *loops, const double values[], int cell, double fraction)
{
    double value = 0;
    loops->interpolate((double *const[]){&value}, &values, 1, &cell, &fraction, 1);
    return value;
}
